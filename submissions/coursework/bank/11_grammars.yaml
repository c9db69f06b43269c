format: 3
assignments:
  - title: Context-free grammars
    problems:
      - title: A grammar for at least as many b
        statement: >
          Give a context-free grammar for $\{a^m b^n \mid 0 \le m \le n\}$: some `a`s, followed by at least as
          many `b`s.
        kind: grammar
        alphabet: [a, b]
        rename_symbols: true
        reference: S -> aSb | Sb | ε
        must_accept: [ε, b, aabbb]
        must_reject: [a, ba, aab]

      - title: A grammar for palindromes
        statement: >
          Give a context-free grammar for the words over $\{0, 1\}$ that read the same backwards. Those of odd
          length count, and so does the empty word.
        kind: grammar
        alphabet: [0, 1]
        rename_symbols: true
        reference: S -> 0S0 | 1S1 | 0 | 1 | ε
        must_accept: [ε, 010, 1001]
        must_reject: [01, 0010]

      - title: A grammar for as many a as b
        statement: >
          Give a context-free grammar for the words over $\{a, b\}$ with as many `a`s as `b`s, in any order,
          such as `abba` and `bbaaab`.
        kind: grammar
        alphabet: [a, b]
        reference: {language: 'count(a) == count(b)'}
        settings:
          model_answer: S -> aSbS | bSaS | ε

      - title: A grammar for a sum in the middle
        statement: >
          Give a context-free grammar for $\{a^i b^j c^k \mid j = i + k\}$, where $i$ and $k$ may be 0.
        kind: grammar
        alphabet: [a, b, c]
        rename_symbols: true
        reference: |
          S -> AC
          A -> aAb | ε
          C -> bCc | ε
        must_accept: [ε, bc, abbbcc]
        must_reject: [abc, ac]

      - title: A grammar for one of two equalities
        statement: >
          Give a context-free grammar for $\{a^i b^j c^k \mid i = j \text{ or } j = k\}$, where any of the
          three may be 0. It may be ambiguous.
        kind: grammar
        alphabet: [a, b, c]
        rename_symbols: true
        reference: |
          S -> XC | AY
          X -> aXb | ε
          Y -> bYc | ε
          A -> aA | ε
          C -> cC | ε
        must_accept: [aa, abcc, aabc]
        must_reject: [b, ac, abbc]

      - title: Normal form without empty rules
        statement: >
          Convert this grammar to Chomsky normal form, in which each rule is $A \to BC$ or $A \to a$.
        kind: cnf
        alphabet: [a, b, c]
        rename_symbols: true
        reference: |
          S -> aSb | T
          T -> cT | c
        show_reference: true

      - title: Normal form with the empty word
        statement: >
          Convert this grammar to Chomsky normal form. Each rule is $A \to BC$ or $A \to a$, except that the
          start variable may derive the empty word if it is on no right side.
        kind: cnf
        alphabet: [a, b]
        reference: |
          S -> aSa | B
          B -> bB | ε
        show_reference: true

      - title: Sums and products without ambiguity
        statement: >
          In this grammar `x+x*x` has two parse trees. Give a grammar for the same language in which no word
          has more than one.
        kind: unambiguous
        alphabet: [x, '+', '*', '(', ')']
        rename_symbols: true
        reference: E -> E+E | E*E | (E) | x
        show_reference: true
        settings:
          model_answer: |
            E -> E+T | T
            T -> T*F | F
            F -> (E) | x

      - title: Balanced brackets without ambiguity
        statement: >
          This grammar derives the balanced words of brackets, with `a` for an opening bracket and `b` for a
          closing one. It is ambiguous. Give an unambiguous grammar for the same language.
        kind: unambiguous
        alphabet: [a, b]
        rename_symbols: true
        reference: S -> SS | aSb | ε
        show_reference: true
        settings:
          model_answer: S -> aSbS | ε
