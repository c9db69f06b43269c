format: 3
assignments:
  - title: Designing NFAs
    problems:
      - title: Ends in 010, in four states
        statement: >
          Give an NFA with at most four states for the words over $\{0, 1\}$ that end in `010`. Let the
          machine guess where the ending begins.
        kind: nfa
        max_states: 4
        alphabet: [0, 1]
        rename_symbols: true
        reference:
          states: [q0, q1, q2, q3]
          start: q0
          accepting: [q3]
          transitions: [[q0, 0, q0], [q0, 1, q0], [q0, 0, q1], [q1, 1, q2], [q2, 0, q3]]
        must_accept: [010, 01010]
        must_reject: [10, 0101]

      - title: Fourth symbol from the right, in five states
        statement: >
          Give an NFA with at most five states for the words over $\{a, b\}$ whose fourth symbol from the
          right is `a`. Shorter words are not in the language. A DFA for it needs 16 states.
        kind: nfa
        max_states: 5
        alphabet: [a, b]
        rename_symbols: true
        reference:
          states: [q0, q1, q2, q3, q4]
          start: q0
          accepting: [q4]
          transitions: [[q0, a, q0], [q0, b, q0], [q0, a, q1], [q1, a, q2], [q1, b, q2], [q2, a, q3],
                        [q2, b, q3], [q3, a, q4], [q3, b, q4]]
        must_accept: [abbb, baaba]
        must_reject: [aaa, abaaa]

      - title: Some symbol is missing
        statement: >
          Give an NFA with at most four states for the words over $\{a, b, c\}$ from which at least one of
          the three symbols is missing, such as `abba`, `cc` and the empty word.
        kind: nfa
        max_states: 4
        alphabet: [a, b, c]
        rename_symbols: true
        reference:
          states: [s, A, B, C]
          start: s
          accepting: [A, B, C]
          transitions: [[s, ε, A], [s, ε, B], [s, ε, C], [A, b, A], [A, c, A], [B, a, B], [B, c, B],
                        [C, a, C], [C, b, C]]
        must_accept: [ε, abba, cc]
        must_reject: [abc, ccba]

      - title: The last symbol has come before
        statement: >
          Give an NFA with at most five states for the words over $\{a, b, c\}$ whose last symbol also
          occurs earlier in the word, as in `abca` and `bcc`. The empty word is not in the language.
        kind: nfa
        max_states: 5
        alphabet: [a, b, c]
        rename_symbols: true
        reference:
          states: [s, A, B, C, f]
          start: s
          accepting: [f]
          transitions: [[s, a, s], [s, b, s], [s, c, s], [s, a, A], [s, b, B], [s, c, C],
                        [A, b, A], [A, c, A], [A, a, f], [B, a, B], [B, c, B], [B, b, f],
                        [C, a, C], [C, b, C], [C, c, f]]
        must_accept: [abca, bcc]
        must_reject: [ε, a, aabc]

      - title: Blocks of ab and abb, in three states
        statement: >
          Give an NFA without empty moves, with at most three states, for the words that can be cut into
          blocks each of which is `ab` or `abb`. The empty word is made of no blocks, so it is one of them.
        kind: epsilon-free
        max_states: 3
        alphabet: [a, b]
        rename_symbols: true
        reference:
          states: [q0, q1, q2]
          start: q0
          accepting: [q0]
          transitions: [[q0, a, q1], [q1, b, q0], [q1, b, q2], [q2, b, q0]]
        must_accept: [ε, abbab]
        must_reject: [aba, abbb]

      - title: Two 1s an odd distance apart
        statement: >
          Give an NFA without empty moves, with at most four states, for the words over $\{0, 1\}$ in which
          some two 1s have an even number of symbols between them. None is an even number, so `11` is in the
          language, as is `01001`, but `10101` is not.
        kind: epsilon-free
        max_states: 4
        alphabet: [0, 1]
        rename_symbols: true
        reference:
          states: [q0, q1, q2, q3]
          start: q0
          accepting: [q3]
          transitions: [[q0, 0, q0], [q0, 1, q0], [q0, 1, q1], [q1, 0, q2], [q1, 1, q2], [q2, 0, q1],
                        [q2, 1, q1], [q1, 1, q3], [q3, 0, q3], [q3, 1, q3]]
        must_accept: [11, 01001]
        must_reject: [1, 10101]
