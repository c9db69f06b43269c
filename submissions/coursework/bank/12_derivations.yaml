format: 3
assignments:
  - title: Derivations and forms of grammars
    problems:
      - title: A leftmost derivation
        statement: >
          Give a leftmost derivation of `(x+x)*x` in this grammar: in each step, replace the variable that
          stands furthest left.
        kind: derivation
        alphabet: [x, +, '*', (, )]
        rename_symbols: true
        reference: |
          E -> E+T | T
          T -> T*F | F
          F -> (E) | x
        settings: {word: '(x+x)*x', order: leftmost}

      - title: Show that a grammar is ambiguous
        statement: >
          This grammar derives the words with as many `a`s as `b`s. Show that it is ambiguous: choose a word,
          and give two leftmost derivations of it.
        kind: derivation
        alphabet: [a, b]
        rename_symbols: true
        reference: S -> aSbS | bSaS | ε
        settings: {derivations: 2, order: leftmost}

      - title: A right-linear grammar
        statement: >
          Give a right-linear grammar for the words over $\{a, b\}$ that contain `ab` and end in `a`. A rule may
          have at most one variable on its right side, which must come last.
        kind: grammar
        alphabet: [a, b]
        rename_symbols: true
        reference: {regex: '(a|b)*ab(a|b)*a'}
        settings: {form: [right-linear]}

      - title: Remove the empty and the unit rules
        statement: >
          Give a grammar for the same language that has no rule of the form $A \to \varepsilon$, and none of the
          form $A \to B$.
        kind: grammar
        alphabet: [a, b, c]
        rename_symbols: true
        reference: |
          S -> AB
          A -> aA | ε
          B -> bBc | C
          C -> c
        show_reference: true
        settings: {form: [no-unit, no-empty]}

      - title: A grammar for a predictive parser
        statement: >
          This grammar derives nested lists, in which `+` joins the items. Give an LL(1) grammar for the same
          language: the next symbol must always tell which rule to use.
        kind: grammar
        alphabet: [x, +, (, )]
        reference: |
          S -> (L) | () | x
          L -> L+S | S
        show_reference: true
        settings: {form: [ll1]}

      - title: Precedence and associativity
        statement: >
          Rewrite this grammar so that `*` binds more tightly than `-`, and both group to the left: `x-x-x*x`
          must be grouped as `(x-x)-(x*x)` is. Keep each operator in one rule with its two operands.
        kind: grammar
        alphabet: [x, '-', '*', (, )]
        reference: |
          E -> E-T | T
          T -> T*F | F
          F -> (E) | x
        given: E -> E-E | E*E | (E) | x
        settings: {form: [same-brackets]}
