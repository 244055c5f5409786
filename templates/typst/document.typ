<% import "blocks.typ" as blocks %>
<% include "preamble.typ" %>
#set document(title: << page.title | map("plain") | join(" / ") | literal >>, date: none)

<< blocks.title(page.title) >>
<% for section in page.sections %>
<< blocks.section(section, page.rtl) >>
<% endfor %>
