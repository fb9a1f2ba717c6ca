"""Fields: what each property means in a scheme. Forms, REST, sheets, pages and checks read this.

A scheme has the fields of `built_in`, those that an editor has defined (`definitions`), and one for
every other property that it uses (`discovery`). `Scheme.fields` has them for the working copy, and
`Scheme.published_fields` for the latest release. `values` reads and writes their values, and
`details` what is said of a label or note, such as its source.
"""
