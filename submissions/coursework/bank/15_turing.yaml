# Each machine is right on both sorts of tape: none moves left from the first cell of its input.
format: 3
assignments:
  - title: Turing machines
    problems:
      - title: A tape for 0s followed by as many 1s
        statement: >
          Give a Turing machine that decides $\{0^n 1^n \mid n \ge 0\}$.
        kind: turing
        alphabet: [0, 1]
        reference:
          language: "{0^n 1^n | n >= 0}"
        must_accept: [ε, 0011]
        must_reject: [001, 011, 0101]
        settings:
          model_answer: |
            start: next
            accept: yes
            next -> right: 0 → X, R
            right -> right: 0, Y → R
            right -> back: 1 → Y, L
            back -> back: 0, Y → L
            back -> next: X → R
            next -> rest: Y → R
            rest -> rest: Y → R
            rest -> yes: □ → R
            next -> yes: □ → R

      - title: Three blocks of one length
        statement: >
          Give a Turing machine that decides $\{a^n b^n c^n \mid n \ge 1\}$. No pushdown automaton can.
        kind: turing
        alphabet: [a, b, c]
        rename_symbols: true
        reference:
          language: "{a^n b^n c^n | n >= 1}"
        must_accept: [abc, aabbcc]
        must_reject: [ε, aabbc, abcabc]
        settings:
          model_answer: |
            start: next
            accept: yes
            next -> find_b: a → X, R
            find_b -> find_b: a, Y → R
            find_b -> find_c: b → Y, R
            find_c -> find_c: b, Z → R
            find_c -> back: c → Z, L
            back -> back: a, b, Y, Z → L
            back -> next: X → R
            next -> rest: Y → R
            rest -> rest: Y, Z → R
            rest -> yes: □ → R

      - title: Palindromes on one tape
        statement: >
          Give a Turing machine with one tape that decides whether a word reads the same in both directions.
        kind: turing
        alphabet: [a, b]
        rename_symbols: true
        reference:
          language: "{w | w == reverse(w)}"
        must_accept: [ε, aba, abba]
        must_reject: [ab, aabb]
        settings:
          tapes: 1
          model_answer: |
            start: first
            accept: yes
            first -> had_a: a → □, R
            first -> had_b: b → □, R
            first -> yes: □ → R
            had_a -> had_a: a, b → R
            had_b -> had_b: a, b → R
            had_a -> want_a: □ → L
            had_b -> want_b: □ → L
            want_a -> back: a → □, L
            want_b -> back: b → □, L
            want_a -> yes: □ → R
            want_b -> yes: □ → R
            back -> back: a, b → L
            back -> first: □ → R

      - title: Crossing off as many a as b
        statement: >
          Give a Turing machine that decides whether a word has as many $a$ as $b$, in any order.
        kind: turing
        alphabet: [a, b]
        reference:
          language: count(a) == count(b)
        must_accept: [ε, ba, abba]
        must_reject: [a, bab]
        settings:
          model_answer: |
            start: first
            accept: yes
            first -> first: X → □, R
            first -> find_b: a → □, R
            first -> find_a: b → □, R
            first -> yes: □ → R
            find_b -> find_b: a, X → R
            find_a -> find_a: b, X → R
            find_b -> back: b → X, L
            find_a -> back: a → X, L
            back -> back: a, b, X → L
            back -> first: □ → R

      - title: A word and its copy
        statement: >
          Give a Turing machine that decides $\{w \# w \mid w \in \{0, 1\}^*\}$.
        kind: turing
        alphabet: [0, 1, "#"]
        rename_symbols: true
        reference:
          language: "{w # w | w ∈ {0,1}*}"
        must_accept: ["#", "01#01"]
        must_reject: ["01#10", "0#00", "0101"]
        settings:
          model_answer: |
            start: next
            accept: yes
            next -> had_0: 0 → X, R
            next -> had_1: 1 → X, R
            had_0 -> had_0: 0, 1 → R
            had_1 -> had_1: 0, 1 → R
            had_0 -> want_0: # → R
            had_1 -> want_1: # → R
            want_0 -> want_0: Y → R
            want_1 -> want_1: Y → R
            want_0 -> back: 0 → Y, L
            want_1 -> back: 1 → Y, L
            back -> back: 0, 1, #, Y → L
            back -> next: X → R
            next -> rest: # → R
            rest -> rest: Y → R
            rest -> yes: □ → R

      - title: Lengths that are powers of two
        statement: >
          Give a Turing machine that decides $\{a^{2^n} \mid n \ge 0\}$.
        kind: turing
        alphabet: [a]
        rename_symbols: true
        reference:
          language: "{a^(2^n) | n >= 0}"
        must_accept: [a, aa, aaaaaaaa]
        must_reject: [ε, aaa, aaaaaa]
        settings:
          model_answer: |
            start: first
            accept: yes
            first -> one: a → □, R
            one -> one: X → R
            one -> yes: □ → R
            one -> even: a → X, R
            even -> even: X → R
            even -> odd: a → R
            odd -> odd: X → R
            odd -> even: a → X, R
            even -> back: □ → L
            back -> back: a, X → L
            back -> one: □ → R

      - title: Which of two numbers is greater
        statement: >
          The input is $1^m \# 1^n$, and you need not check that. Give a Turing machine that decides whether
          $m > n$.
        kind: turing
        alphabet: [1, "#"]
        reference:
          language: "{1^m # 1^n | m > n}"
        must_accept: ["1#", "111#11"]
        must_reject: ["#", "11#11", "1#11"]
        settings:
          within: "1*#1*"
          model_answer: |
            start: next
            accept: yes
            next -> left: 1 → X, R
            left -> left: 1 → R
            left -> right: # → R
            right -> right: Y → R
            right -> yes: □ → R
            right -> back: 1 → Y, L
            back -> back: 1, #, Y → L
            back -> next: X → R

      - title: Adding in unary
        statement: >
          The input is $1^m \# 1^n$, and you need not check that. Give a Turing machine that accepts with
          $1^{m+n}$ on its tape, and nothing else.
        kind: turing
        alphabet: [1, "#"]
        reference: |
          start: right
          accept: done
          right -> right: 1 → R
          right -> right: # → 1, R
          right -> last: □ → L
          last -> done: 1 → □, R
        settings: {output: whole, within: "1*#1*"}

      - title: Adding one in binary
        statement: >
          The input is a binary numeral with its least significant bit first, so `011` is six and the empty
          word is zero. Give a Turing machine that adds one to it and accepts, with nothing else on its tape.
          The numeral gets longer only if it has to: `011` becomes `111`, `00` becomes `10`, and `11` becomes `001`.
        kind: turing
        alphabet: [0, 1]
        reference: |
          start: carry
          accept: done
          carry -> carry: 1 → 0, R
          carry -> done: 0, □ → 1, R
        settings: {output: whole}

      - title: Doubling in unary
        statement: >
          Give a Turing machine that, started on $1^n$, accepts with $1^{2n}$ on its tape and nothing else.
        kind: turing
        alphabet: [1]
        reference: |
          start: next
          accept: done
          next -> append: 1 → □, R
          append -> append: 1, X → R
          append -> second: □ → X, R
          second -> back: □ → X, L
          back -> back: 1, X → L
          back -> next: □ → R
          next -> next: X → 1, R
          next -> done: □ → R
        settings: {output: whole}

      - title: A word on which a machine loops
        statement: >
          This Turing machine does not halt on every input. Give the shortest word on which it runs for ever.
        kind: word
        alphabet: [a, b]
        reference: |
          start: p
          accept: f
          p -> p: b → R
          p -> q: a → R
          q -> p: a → R
          q -> r: b → R
          r -> f: a, □ → R
          r -> s: b → L
          s -> r: b → R
        show_reference: true
        settings: {outcome: loops, shortest: true}
