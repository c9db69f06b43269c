"""Grading files that were collected elsewhere.

`unpacking` opens the upload, `senders` reads what each path says, `matching` finds the student and problem,
`staging` stores that, `names` checks it, `history` compares it with earlier work, `preview` lets staff
correct it, `handing_in` is the worker's part, and `withdrawing` takes it back.
"""
