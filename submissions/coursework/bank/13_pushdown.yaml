format: 3
assignments:
  - title: Pushdown automata
    problems:
      - title: A stack for 0s followed by as many 1s
        statement: >
          Give a pushdown automaton for $\{0^n 1^n \mid n \ge 0\}$ that accepts by final state.
        kind: pda
        alphabet: [0, 1]
        reference: |
          start: s
          accept: f
          s -> p: ε, ε -> $
          p -> p: 0, ε -> A
          p -> q: ε, ε -> ε
          q -> q: 1, A -> ε
          q -> f: ε, $ -> ε
        must_accept: [ε, 0011]
        must_reject: [001, 011, 0101]

      - title: A stack for a mirror with a marked middle
        statement: >
          Give a pushdown automaton for $\{u\,c\,u^R \mid u \in \{a, b\}^*\}$, where $u^R$ is $u$ backwards.
          It accepts by final state.
        kind: pda
        alphabet: [a, b, c]
        rename_symbols: true
        reference: |
          start: s
          accept: f
          s -> p: ε, ε -> $
          p -> p: a, ε -> A
          p -> p: b, ε -> B
          p -> q: c, ε -> ε
          q -> q: a, A -> ε
          q -> q: b, B -> ε
          q -> f: ε, $ -> ε
        must_accept: [c, abcba]
        must_reject: [ε, abcab]

      - title: A stack for more a than b
        statement: >
          Give a pushdown automaton for the words over $\{a, b\}$ with more `a`s than `b`s, in any order. It
          accepts by final state. Let the stack hold the difference so far.
        kind: pda
        alphabet: [a, b]
        reference: {language: 'count(a) > count(b)'}
        settings:
          model_answer: |
            start: p
            accept: f
            stack: Z
            p -> p: a, Z -> AZ
            p -> p: a, A -> AA
            p -> p: a, B -> ε
            p -> p: b, Z -> BZ
            p -> p: b, B -> BB
            p -> p: b, A -> ε
            p -> f: ε, A -> A

      - title: Balanced brackets by empty stack
        statement: >
          Read `a` as an opening bracket and `b` as a closing one. Give a pushdown automaton for the balanced
          words, such as `aabbab` and the empty word. It accepts by empty stack, so it needs no accepting state.
        kind: pda
        alphabet: [a, b]
        rename_symbols: true
        reference: |
          start: p
          stack: Z
          accept by: empty stack
          p -> p: a, Z -> AZ
          p -> p: a, A -> AA
          p -> p: b, A -> ε
          p -> p: ε, Z -> ε
        settings: {accept_by: empty}
        must_accept: [ε, aabbab]
        must_reject: [ba, aab]

      - title: From a grammar to a pushdown automaton
        statement: >
          Convert this grammar to a pushdown automaton that accepts the same language by final state.
        kind: pda
        alphabet: [a, b]
        rename_symbols: true
        reference: S -> aSbb | a
        show_reference: true

      - title: From a pushdown automaton to a grammar
        statement: >
          This pushdown automaton accepts by final state. Work out its language, and give a context-free
          grammar for it.
        kind: grammar
        alphabet: [a, b]
        rename_symbols: true
        reference: |
          start: s
          accept: f
          s -> p: ε, ε -> $
          p -> p: a, ε -> A
          p -> p: a, ε -> AA
          p -> q: ε, ε -> ε
          q -> q: b, A -> ε
          q -> f: ε, $ -> ε
        show_reference: true
        settings:
          model_answer: S -> aSb | aSbb | ε
