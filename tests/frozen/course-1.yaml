# A Nerode course file. It holds the solutions, so keep it from students.
format: 1
course:
  title: Sample course
  empty_word: λ
time_zone: Europe/Berlin
assignments:
  - title: Week 1
    description: |
      Übung 1: $a^*$
    published: true
    due: 2026-12-01 23:59
    late_penalty: 2.5
    attempts: 5
    problems:
      - title: Ends in 1
        points: 10
        kind: dfa
        alphabet: ['0', '1']
        reference:
          states: [p, q]
          start: p
          accepting: [q]
          transitions:
            - [p, '0', p]
            - [p, '1', q]
            - [q, '0', p]
            - [q, '1', q]
      - title: A first subset construction
        statement: |
          Apply the subset construction to this NFA. Name each state of your DFA by its set, as in `{p,q}`. You need only the sets that the start reaches.
        points: 10
        kind: subset
        alphabet: [a, b]
        reference:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions:
            - [p, a, p]
            - [p, b, p]
            - [p, b, q]
            - [q, a, r]
        show_reference: true
      - title: Minimize five states
        statement: |
          Give the minimal DFA that accepts the same words as this one. Name its states as you like.
        points: 10
        kind: minimal
        alphabet: [a, b]
        reference:
          language: contains(ab)
        given:
          states: [A, B, C, D, E]
          start: A
          accepting: [D, E]
          transitions:
            - [A, a, B]
            - [A, b, C]
            - [B, a, B]
            - [B, b, D]
            - [C, a, B]
            - [C, b, A]
            - [D, a, E]
            - [D, b, D]
            - [E, a, D]
            - [E, b, E]
      - title: Exactly two b
        statement: |
          Write a regular expression for the words over $\{a, b\}$ that hold exactly two `b`.
        points: 10
        kind: regex
        alphabet: [a, b]
        reference:
          regex: a*ba*ba*
        must_accept: [bb, abaab]
        must_reject: [ab, bbab]
      - title: Named symbols
        points: 10
        kind: dfa
        max_states: 3
        alphabet: [close, open]
        reference:
          states: [shut, ajar]
          start: shut
          accepting: [shut]
          transitions:
            - [shut, open, ajar]
            - [ajar, close, shut]
        must_accept: [open close]
