format: 3
assignments:
  - title: Examples of languages
    problems:
      - title: Splitting a language into two infinite parts
        statement: >
          Let $L = \{a^m b^n \mid m, n \ge 0\}$. Give a regular language $X \subseteq L$ such that both $X$ and
          $L - X$ are infinite.
        kind: example
        alphabet: [a, b]
        reference: {regex: 'a*b*'}
        settings:
          condition: X ⊆ L and infinite(X) and infinite(L - X)
          model_answer: a*

      - title: A language that is its own square
        statement: >
          Give an infinite regular language $X$ over $\{a, b\}$ such that $XX = X$, and which has some word with
          both symbols, but not the word $ab$.
        kind: example
        alphabet: [a, b]
        reference: {language: everything}
        settings:
          condition: concat(X, X) == X and infinite(X) and X ∩ contains(a) ∩ contains(b) != ∅ and ab ∉ X
          model_answer: (ba)*

      - title: Few words and many states
        statement: >
          Give a language $X$ over $\{0, 1\}$ that has exactly four words, and whose complete minimal DFA has
          exactly five states.
        kind: example
        alphabet: [0, 1]
        reference: {language: everything}
        settings:
          condition: size(X) == 4 and states(X) == 5
          model_answer: (0|1)(0|1)0

      - title: A pumping length below the number of states
        statement: >
          The pumping lemma's proof takes the number of states of a DFA as the pumping length, but a smaller one may
          do. Give an infinite regular language $X$ over $\{0, 1\}$ whose least pumping length is 3, and whose
          complete minimal DFA has at least five states.
        kind: example
        alphabet: [0, 1]
        reference: {language: everything}
        settings:
          condition: infinite(X) and pumping_length(X) == 3 and states(X) >= 5
          model_answer: 010*|101*
