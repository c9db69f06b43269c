# A Nerode course file. It holds the solutions, so keep it from students.
format: 1
course:
  title: Théorie des automates
  empty_word: λ
  open_to_join: false
time_zone: America/New_York
assignments:
  - title: 'no'
    description: |
      Work **alone**.

      Use $\epsilon$ freely.
    published: true
    opens: 2130-03-01 08:00
    due: 2130-03-08 23:59
    closes: '2130-03-11 02:30:15'
    solutions: 2130-11-05 01:30-04:00
    late_penalty: 12.5
    attempts: 3
    counted: latest
    problems:
      - title: '01'
        statement: |
          Ends in `1`.
        points: 2.25
        reveal: location
        kind: dfa
        complete: true
        max_states: 4
        partial_credit: false
        plus: repeat
        labels: jflap
        alphabet: ['0', '1']
        reference:
          language: ends_with(1)
        given:
          regex: (0*1)^+
        starter:
          states: ['on', 'null']
          start: 'on'
          accepting: []
          transitions:
            - ['on', '01', 'null']
          layout:
            'on': [80, 100.5]
            'null': [200, 100]
        must_accept: ['01', '001']
        must_reject: [ε, '0']
      - title: Subsets
        points: 10
        kind: subset
        alphabet: [close, open]
        reference:
          states: [p, q, r]
          start: [p, r]
          accepting: [q]
          transitions:
            - [p, open, p]
            - [p, ε, q]
            - [r, close, q]
        show_reference: true
        must_accept: [open open]
  - title: Empty
    published: false
    problems: []
