<# The marker's table. `layout` has chosen the type size, and counts on these margins and rows of 1.5 em. #>
<% import "blocks.typ" as blocks %>
<% import "cover.typ" as cover %>
<% include "preamble.typ" %>
<< cover.setup(page) >>
#set document(title: << (page.title + heading) | map("plain") | join(" / ") | literal >>, date: none)
#set page(flipped: << layout.landscape | lower >>, margin: (x: 32pt, top: 32pt, bottom: 40pt)<< ", footer: none" if layout.one_page >>)

#let answer-table(count, ..cells) = table(
  columns: count,
  rows: (auto, << "auto" if layout.tall else "1.5em" >>),
  stroke: none,
  align: (x, y) => horizon + if y == 0 { center } else if x == << "count - 1" if page.rtl else 0 >> { start-side } else { right },
  inset: (x, y) => (x: 0.4em, y: if y == 0 or << layout.tall | lower >> { 0.3em } else { 0pt }),
  fill: (x, y) => if calc.even(y) { rgb("#edf2f8") },
  ..cells,
)
// The widths were estimated, so the tables are scaled to the room that there is, up to type of 10 points.
#let fitted(body) = layout(room => {
  let size = measure(body)
  align(center, scale(calc.min(10 / << layout.size >>, room.width / size.width, room.height / size.height) * 100%, reflow: true, box(width: size.width, body)))
})

#block(width: 100%, inset: (bottom: 6pt), stroke: (bottom: 1.1pt + accent), grid(
  columns: reading(1fr, auto), column-gutter: 12pt, align: start-side + horizon,
  ..reading(strong-words(12pt)[<< blocks.beside(page.title) >>], strong-words(12pt)[<< blocks.beside(heading) >>]),
))
#set text(<< layout.size >>pt)
#<< "block(height: 1fr, width: 100%, fitted" if layout.one_page else "align(center, " >>[
<% for part in layout.blocks %>
#block(sticky: true, above: 1.2em, below: 0.6em, [#strong-words(1.15em)[<< blocks.beside(part.heading) >>]<% if part.zeros %>#h(2em)$<< part.zeros | map("math") | join(" = ") >> = 0$<% endif %>])
#grid(columns: << part.folds | length >>, column-gutter: 1.5em, ..reading(
<% for fold in part.folds %>
  answer-table(<< part.columns | length + 1 >>,
    table.header(heavy-rule, ..reading([<< blocks.stacked(corner) >>],
<% for column in part.columns %>
      [$<< column.name | math >>$<% if column.unit.atoms %> \ #text(quiet)[$<< column.unit | math >>$]<% endif %>],
<% endfor %>
    ), light-rule),
<% for index in fold %>
    ..reading([<< blocks.beside(labels[index]) >>], <% for column in part.columns %><< "$" ~ column.entries[index].shown | math ~ "$" if column.entries[index] else '"–"' >>, <% endfor %>),
<% endfor %>
    heavy-rule,
  ),
<% endfor %>
))
<% endfor %>
])
