title: "Worked solution"
tension: "T"
compression: "C"
figure: "(Figure: see the PDF or HTML.)"
