<question type="cloze">
  <name><text>{{ name }}</text></name>
  <questiontext format="html">
    <text>{{ body }}</text>
{% for picture in pictures %}
    <file name="{{ picture.name }}" path="/" encoding="base64">{{ picture.data }}</file>
{% endfor %}
  </questiontext>
  <generalfeedback format="html"><text></text></generalfeedback>
  <defaultgrade>{{ marks }}</defaultgrade>
  <penalty>0.3333333</penalty>
  <hidden>0</hidden>
</question>
