// Lays out report.json, a `Document` of document.py. Its strings are shown, never evaluated.
#let doc = json("report.json")

#let ink = rgb("#1c2733")
#let muted = rgb("#5b6875")
#let rule = rgb("#d5dce2")
#let accent = rgb("#12507b")
#let alarm = rgb("#a3231b")
#let alarm-tint = rgb("#fcecea")
#let good = rgb("#00694d")
#let mono = "DejaVu Sans Mono"

#let clipped(text, length) = {
  let letters = text.clusters()
  if letters.len() > length { letters.slice(0, length - 1).join() + "…" } else { text }
}

// Lets a word that is longer than its column break anywhere.
#let breaking(length, body) = {
  show regex("\S{" + str(length) + ",}"): word => word.text.clusters().map(box).join()
  body
}

#set document(title: doc.title, description: "Pipe sizing report")
#set text(
  font: ("Source Sans Pro", "Noto Sans CJK JP"),
  size: 9.5pt,
  fill: ink,
  ligatures: false,
  hyphenate: false,
)
#set par(leading: 0.55em, spacing: 9pt)
#set block(spacing: 9pt)
#set list(indent: 2pt, spacing: 6pt)
#set enum(spacing: 6pt)
#set page(
  paper: sys.inputs.paper,
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  header: if doc.warning != "" {
    block(width: 100%, fill: alarm, inset: 4.5pt, align(center, text(8.5pt, white, weight: 600, doc.warning)))
  },
  footer: context {
    set text(8pt, muted)
    [#clipped(doc.title, 50) · Pipe sizing report · #doc.date]
    h(1fr)
    counter(page).display((page, pages) => [Page #page of #pages], both: true)
  },
)
#show heading.where(level: 1): it => block(above: 22pt, below: 10pt, sticky: true, {
  set text(14pt, accent, weight: 600)
  if it.numbering != none { box(width: 18pt, counter(heading).display()) }
  it.body
})
#show heading.where(level: 2): it => block(above: 14pt, below: 6pt, sticky: true, text(10pt, weight: 600, it.body))
#pdf.attach("criteria.json", mime-type: "application/json", description: "The criteria of this run")

#let sides(it) = it.align.clusters().map(side => if side == ">" { right } else { left })
#let heading-row(it) = table.header(..it.headings.map(name => table.cell(
  align: auto,
  stroke: (bottom: 0.7pt + ink),
  {
    set par(leading: 0.45em)
    text(muted, weight: 600, if it.kind == "schedule" { name.replace(" (", "\n(") } else { name })
  },
)))

#let plain-table(it) = block(breakable: it.rows.len() > 25, width: if it.align in ("<>", "<>>") { 68% } else { 100% }, {
  set text(9pt)
  let last = it.align.len() - 1
  let wordy = not it.align.contains(">")
  let columns = it.widths.enumerate().map(((i, ems)) => {
    if wordy { if i == last { 1fr } else { calc.min(ems + 5, 22) * 1em } } else { (calc.min(ems, 18) + 4) * 1fr }
  })
  table(
    columns: columns,
    align: sides(it),
    inset: (x: 4pt, y: 3.8pt),
    stroke: (_, y) => (bottom: 0.4pt + rule),
    fill: (_, y) => if y - 1 in it.flagged { alarm-tint },
    heading-row(it),
    ..it.rows.flatten().map(cell => if cell.len() > 24 { breaking(25, cell) } else { cell }),
    ..it.total.map(cell => table.cell(stroke: (top: 0.7pt + ink, bottom: none), strong(delta: 200, cell))),
  )
})

#let gutter = 1.1
#let schedule-ems(it) = it.widths.sum() + gutter * it.widths.len()
#let stripe = rgb("#f4f6f8")
#let pitch = 1.42em

#let page-room() = {
  let (width, height) = if page.flipped { (page.height, page.width) } else { (page.width, page.height) }
  (width: width - 36mm, height: height - 40mm)
}
#let is-long(it) = it.rows.len() > 600

// Typst spends time and memory on every cell, so a long schedule sets each page as one cell per
// column. Their text has too much room to wrap, which keeps the rows level.
#let by-pages(it, flagged, per-page) = {
  let starts = (0, ..range(per-page - 6, it.rows.len(), step: per-page))
  starts.zip((..starts.slice(1), it.rows.len())).map(((start, end)) => {
    let rows = it.rows.slice(start, end)
    let stripes = range(start, end).map(i => {
      let fill = if str(i + 1) in flagged { alarm-tint } else if calc.odd(i) { stripe }
      let size = (width: page-room().width, height: pitch)
      if fill != none { place(dx: -0.3em, dy: (i - start) * pitch, rect(fill: fill, ..size)) }
    })
    sides(it).enumerate().map(((x, side)) => table.cell(breakable: false, {
      block(width: 100%, height: rows.len() * pitch, {
        if x == 0 { stripes.join() }
        place(top + side, dy: 0.38em, block(width: 50em, align(side, rows.map(row => row.at(x)).join("\n"))))
      })
    }))
  })
}

#let schedule(it) = context {
  let size = calc.min(8pt, page-room().width / schedule-ems(it))
  set text(size, top-edge: 0.66em)
  set par(leading: pitch - 0.66em)
  let long = is-long(it)
  let per-page = calc.floor(page-room().height / (pitch.em * size) - 3.2)
  let flagged = it.flagged.map(row => (str(row + 1), true)).to-dict()
  // Text that follows figures needs more air than either needs from its own kind.
  let lead(x) = if x > 0 and it.align.slice(x - 1, x + 1) == "><" { if schedule-ems(it) < 45 { 2.5em } else { 1em } } else { 0.3em }
  table(
    columns: it.widths.enumerate().map(((x, ems)) => (ems + gutter + lead(x).em - 0.3) * 1fr),
    align: sides(it).map(side => side + bottom),
    inset: (x, y) => (left: lead(x), right: 0.3em, y: if long and y > 0 { 0.4pt } else { 0.38em }),
    stroke: none,
    fill: (_, y) => if long or y == 0 { none } else if str(y) in flagged { alarm-tint } else if calc.even(y) { stripe },
    heading-row(it),
    ..(if long { by-pages(it, flagged, per-page) } else { it.rows }).flatten(),
  )
}

#let picture(svg, ..options) = image(bytes(svg), format: "svg", ..options)
#let figure-title(title) = text(9pt, weight: 600, title)
#let legend(it) = {
  set text(8pt)
  set par(spacing: 5pt)
  if it.legend != () {
    par(it.legend.map(key => box[#box(baseline: 2.2pt, picture(key.svg, height: 10pt)) #key.label]).join(h(9pt, weak: true) + " "))
  }
  if it.caption != "" { par(text(muted, it.caption)) }
}

#let figures(it) = block(breakable: false, above: 15pt, below: 15pt, {
  grid(
    columns: if it.halves { (1fr, 1fr) } else { 1fr },
    column-gutter: 14pt,
    ..it.figures.map(one => stack(spacing: 5pt, figure-title(one.title), picture(one.svg, width: 100%, alt: one.title))),
  )
  v(4pt, weak: true)
  legend(it)
})

#let facts(it) = grid(
  columns: (108pt, 1fr),
  row-gutter: 6.5pt,
  align: (left + top, left + top),
  ..it.rows.map(((label, value)) => (text(muted, label), if it.kind == "facts" { value } else { text(font: mono, 8pt, value) })).flatten(),
)

#let command(line) = block(width: 100%, fill: stripe, inset: 7pt, {
  set text(font: mono, 8pt)
  line.split(" --").enumerate().map(((i, part)) => box(if i == 0 { part } else { "--" + part })).join(" ")
})

#let show-block(it) = {
  if it.kind == "paragraph" { block(sticky: true, par(it.text)) }
  else if it.kind == "note" { block(above: 7pt, below: 7pt, text(8.5pt, muted, it.text)) }
  else if it.kind == "subheading" { heading(level: 2, numbering: none, it.text) }
  else if it.kind == "command" { command(it.text) }
  else if it.kind == "bullets" {
    show regex("\d[\d.,]* (mm|m|ft|L)(/s|/km)?\b"): box
    breaking(80, list(..it.items))
  }
  else if it.kind == "steps" { block(breakable: false, enum(..it.items)) }
  else if it.kind in ("facts", "checksums") { block(above: 6.5pt, below: 6.5pt, facts(it)) }
  else if it.kind == "table" { plain-table(it) }
  else { figures(it) }
}

// Page one
#block(below: 11pt, text(9pt, muted)[#text(accent, weight: 600, tracking: 0.06em)[PIPE SIZING REPORT] #h(1fr) #doc.date])
#block(below: 10pt, breaking(40, text(if doc.title.clusters().len() > 40 { 16pt } else { 24pt }, weight: 600, doc.title)))
#if doc.subtitle != "" { block(breaking(80, text(10pt, muted, doc.subtitle))) }
#block(
  width: 100%,
  above: 14pt,
  inset: (x: 11pt, y: 10pt),
  fill: if doc.feasible { rgb("#e4f3ee") } else { alarm-tint },
  radius: 3pt,
  grid(
    columns: (auto, 1fr),
    column-gutter: 14pt,
    align: horizon,
    text(15pt, if doc.feasible { good } else { alarm }, weight: 600, doc.verdict),
    doc.explanation,
  ),
)
#block(above: 15pt, below: 18pt, {
  let letters = doc.headlines.map(it => it.figure.clusters().len()).sum()
  let size = calc.min(17pt, 780pt / letters)
  let columns = doc.headlines.map(it => stack(
    spacing: 6.5pt,
    text(8.5pt, muted, it.label),
    text(size, weight: 600, it.figure),
    text(8pt, muted, it.detail),
  ))
  stack(dir: ltr, ..columns.intersperse(1fr), if columns.len() < 4 { 1fr })
})
#doc.summary.map(show-block).join()
#heading(level: 2, doc.map.figures.first().title)
#block(height: 1fr, width: 100%, align(center + horizon, layout(room => {
  let map = doc.map.figures.first()
  picture(map.svg, width: room.width, height: room.height, fit: "contain", alt: map.title)
})))
#legend(doc.map)
#pagebreak()

#set heading(numbering: "1")
#for section in doc.sections {
  let body = heading(section.title) + section.blocks.map(show-block).join()
  if section.unbroken { block(above: 22pt, width: 100%, breakable: false, body) } else { body }
}

#counter(heading).update(0)
#set heading(numbering: "A")
// Schedules share pages unless one needs a landscape page to stay readable.
#let wide = doc.schedules.any(section => schedule-ems(section.blocks.last()) * 6.6pt > 490pt)
#set page(flipped: wide)
#for section in doc.schedules {
  if is-long(section.blocks.last()) { pagebreak(weak: true) }
  heading(section.title)
  block(sticky: true, show-block(section.blocks.first()))
  schedule(section.blocks.last())
}
