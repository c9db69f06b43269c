format: 3
assignments:
  - title: Conversions and constructions
    problems:
      - title: A first subset construction
        statement: >
          Apply the subset construction to this NFA. Name each state of your DFA by its set, as in `{p,q}`.
          You need only the sets that the start reaches.
        kind: subset
        alphabet: [a, b]
        rename_symbols: true
        reference:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions: [[p, a, p], [p, b, p], [p, b, q], [q, a, r]]
        show_reference: true

      - title: Subsets with a dead end
        statement: >
          Apply the subset construction to this NFA. Name each state of your DFA by its set, as in `{p,q}`.
          Your DFA must be complete, so include the empty set, `{}`, if some word leads to it.
        kind: subset
        complete: true
        alphabet: [0, 1]
        rename_symbols: true
        reference:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions: [[p, 1, q], [q, 0, q], [q, 1, q], [q, 0, r]]
        show_reference: true

      - title: Subsets with empty moves
        statement: >
          Apply the subset construction to this NFA. Follow the empty moves at the start and after every
          symbol, and name each state of your DFA by its set, as in `{q,r}`. You may leave out the empty set.
        kind: subset
        alphabet: [a, b]
        reference:
          states: [p, q, r, s]
          start: p
          accepting: [s]
          transitions: [[p, a, p], [p, ε, q], [q, a, r], [r, b, q], [q, ε, s], [s, b, s]]
        show_reference: true

      - title: Subsets that all turn up
        statement: >
          Apply the subset construction to this NFA. Name each state of your DFA by its set, as in `{p,q}`.
          This machine is a worst case: every one of its subsets is reached. You may leave out the empty set.
        kind: subset
        alphabet: [a, b]
        rename_symbols: true
        reference:
          states: [p, q, r]
          start: p
          accepting: [p]
          transitions: [[p, a, q], [q, a, r], [r, a, p], [q, b, q], [r, b, r], [q, b, p], [r, b, p]]
        show_reference: true

      - title: Remove the empty moves from a chain
        statement: >
          Give an NFA without empty moves that accepts the same words as this one. It needs no more states
          than it has now. Check which states must become accepting.
        kind: epsilon-free
        max_states: 3
        alphabet: [a, b, c]
        rename_symbols: true
        given:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions: [[p, c, p], [p, ε, q], [q, a, q], [q, ε, r], [r, b, r]]
        reference:
          states: [p, q, r]
          start: p
          accepting: [p, q, r]
          transitions: [[p, c, p], [p, a, q], [p, b, r], [q, a, q], [q, b, r], [r, b, r]]

      - title: Remove the empty moves from a loop
        statement: >
          Give an NFA without empty moves that accepts the same words as this one. It needs no more states
          than it has now.
        kind: epsilon-free
        max_states: 4
        alphabet: [0, 1]
        rename_symbols: true
        given:
          states: [p, q, r, s]
          start: p
          accepting: [s]
          transitions: [[p, 0, q], [q, 1, r], [q, ε, r], [r, ε, p], [r, 0, s]]
        reference:
          states: [p, q, r, s]
          start: p
          accepting: [s]
          transitions: [[p, 0, q], [q, 1, r], [q, 0, q], [q, 0, s], [r, 0, q], [r, 0, s]]

      - title: From an expression to an NFA
        statement: >
          Give an NFA for the language of this regular expression. Empty moves are allowed.
        kind: nfa
        alphabet: [a, b]
        rename_symbols: true
        given: {regex: '(aa+b)*ab*'}
        reference:
          states: [q0, q1, q2]
          start: q0
          accepting: [q2]
          transitions: [[q0, a, q1], [q1, a, q0], [q0, b, q0], [q0, a, q2], [q2, b, q2]]

      - title: From an expression to a DFA
        statement: >
          Give a DFA for the language of this regular expression.
        kind: dfa
        alphabet: [0, 1]
        given: {regex: '(0+1)*(00+11)'}
        reference: {language: ends_with(00) or ends_with(11)}

      - title: From a DFA to an expression
        statement: >
          Write a regular expression for the language of this DFA. One way is to eliminate its states one at
          a time, starting with `r`.
        kind: regex
        alphabet: [0, 1]
        rename_symbols: true
        given:
          states: [p, q, r]
          start: p
          accepting: [q]
          transitions: [[p, 0, p], [p, 1, q], [q, 0, r], [q, 1, p], [r, 0, q], [r, 1, r]]
        reference: {regex: '0*1(01*0+10*1)*'}

      - title: The complement of an NFA
        statement: >
          Give a DFA for the words over $\{a, b\}$ that this NFA does **not** accept. Swapping its accepting
          and other states does not do it.
        kind: dfa
        alphabet: [a, b]
        rename_symbols: true
        given:
          states: [p, q, r, s]
          start: p
          accepting: [s]
          transitions: [[p, a, p], [p, b, p], [p, b, q], [q, a, r], [r, b, s]]
        reference: {language: not ends_with(bab)}

      - title: The reverse of a language
        statement: >
          Give an NFA that accepts a word exactly when this DFA accepts that word read backwards.
        kind: nfa
        alphabet: [a, b]
        rename_symbols: true
        given:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions: [[p, a, q], [q, a, q], [q, b, r], [r, a, r], [r, b, r]]
        reference:
          states: [r, q, p]
          start: r
          accepting: [p]
          transitions: [[r, a, r], [r, b, r], [r, b, q], [q, a, q], [q, a, p]]
