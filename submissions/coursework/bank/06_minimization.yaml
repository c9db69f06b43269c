format: 3
assignments:
  - title: Minimal DFAs
    problems:
      - title: Minimize five states
        statement: >
          Give the minimal DFA that accepts the same words as this one. Name its states as you like.
        kind: minimal
        alphabet: [a, b]
        rename_symbols: true
        given:
          states: [A, B, C, D, E]
          start: A
          accepting: [D, E]
          transitions: [[A, a, B], [A, b, C], [B, a, B], [B, b, D], [C, a, B], [C, b, A],
                        [D, a, E], [D, b, D], [E, a, D], [E, b, E]]
        reference: {language: contains(ab)}

      - title: Minimize a ring
        statement: >
          Give the minimal DFA that accepts the same words as this one. Name its states as you like.
        kind: minimal
        alphabet: [0, 1]
        given:
          states: [A, B, C, D, E, F]
          start: A
          accepting: [C, F]
          transitions: [[A, 1, B], [B, 1, C], [C, 1, D], [D, 1, E], [E, 1, F], [F, 1, A],
                        [A, 0, A], [B, 0, B], [C, 0, C], [D, 0, D], [E, 0, E], [F, 0, F]]
        reference: {language: count(1) % 3 == 2}

      - title: Minimize with an unreachable state
        statement: >
          Give the minimal DFA that accepts the same words as this one. First find out which states any word
          can reach, and then which of those no word tells apart.
        kind: minimal
        alphabet: [a, b]
        rename_symbols: true
        given:
          states: [A, B, C, D, E, F]
          start: A
          accepting: [D, F]
          transitions: [[A, a, B], [A, b, C], [B, a, B], [B, b, C], [C, a, D], [C, b, E],
                        [D, a, B], [D, b, C], [E, a, D], [E, b, E], [F, a, F], [F, b, E]]
        reference: {language: ends_with(ba)}

      - title: The smallest DFA for multiples of 6
        statement: >
          Read a word over $\{0, 1\}$ as a binary number, most significant digit first. Give the minimal DFA
          for the multiples of 6. Leading zeros are allowed, and the empty word counts as 0. One state for
          each remainder is a correct machine, but not the smallest.
        kind: minimal
        alphabet: [0, 1]
        reference: {language: value(2) % 6 == 0}
        must_accept: [ε, 110, 01100]
        must_reject: [11, 100]

      - title: The smallest DFA for a finite language
        statement: >
          Give the minimal DFA for the four words `ab`, `bb`, `aab` and `bab`. You may draw the dead state or
          leave it out.
        kind: minimal
        alphabet: [a, b]
        rename_symbols: true
        reference: {language: word(ab) or word(bb) or word(aab) or word(bab)}
        must_accept: [ab, bb, aab, bab]
        must_reject: [b, abb]
