"""Read JSON, whether soltui stored it or a user wrote it by hand.

`json_file` is the way in. `document` walks the file with a `scanner`, `entries` and `batches` read
its long lists, and `schema` checks all else against the model's types. `solves` puts the parts
together, and `consistency` sees that they fit. The file is never parsed whole: that takes seven
times the time and memory.
"""
