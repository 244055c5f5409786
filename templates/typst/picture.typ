<# A figure alone, to be turned into a PNG for Moodle. #>
<% include "preamble.typ" %>
#set page(width: auto, height: auto, margin: 6pt, footer: none, fill: white)
#scale(130%, reflow: true, stack(spacing: 10pt,
<% for row in picture | shelves %>
  stack(dir: ltr, spacing: 14pt, <% for tile in row %><% for scene in tile.scenes %>scene(<< scene | svg | literal >>, << scene.width | round(2) >>pt), <% endfor %><% endfor %>),
<% endfor %>
))
