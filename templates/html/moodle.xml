<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for name, questions in categories %}
<question type="category">
  <category><text>{{ name }}</text></category>
</question>
{% for question in questions %}
{{ question }}
{%- endfor %}
{% endfor %}
</quiz>
