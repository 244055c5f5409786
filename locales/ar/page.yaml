title: "الحل خطوة بخطوة"
tension: "شد"
compression: "ضغط"
figure: "(الشكل في نسخة PDF أو HTML.)"
