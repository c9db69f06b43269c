format: 3
assignments:
  - title: Languages that are not regular
    problems:
      - title: Pumping 0s followed by as many 1s
        statement: >
          Show that $L = \{0^n 1^n \mid n \ge 0\}$ is not regular. Suppose that it has the pumping length $p$.
          Give a word $w \in L$ with at least $p$ symbols, and an exponent $k$ for which $xy^kz \notin L$,
          however $w$ is split into $xyz$ with $|xy| \le p$ and $|y| \ge 1$.
        kind: pumping
        alphabet: [0, 1]
        reference: {language: '{0^n 1^n | n >= 0}'}
        settings:
          model_answer: |
            w = 0^p 1^p
            k = 2

      - title: Pumping more a than b
        statement: >
          Use the pumping lemma to show that $L = \{a^i b^j \mid i > j\}$ is not regular. Give the word $w$, in
          terms of the pumping length $p$, and the exponent $k$. Think about which way to pump.
        kind: pumping
        alphabet: [a, b]
        reference: {language: '{a^i b^j | i > j}'}
        settings:
          model_answer: |
            w = a^(p+1) b^p
            k = 0

      - title: Pumping palindromes
        statement: >
          A palindrome reads the same backwards, as `abba` and `bab` do. Use the pumping lemma to show that the
          palindromes over $\{a, b\}$ are not a regular language. Give the word $w$, in terms of the pumping
          length $p$, and the exponent $k$.
        kind: pumping
        alphabet: [a, b]
        reference: {language: palindrome}
        settings:
          model_answer: |
            w = a^p b a^p
            k = 2

      - title: Pumping a word written twice
        statement: >
          Use the pumping lemma to show that $L = \{uu \mid u \in \{0, 1\}^*\}$ is not regular. Give the word
          $w$, in terms of the pumping length $p$, and the exponent $k$. Your choice must defeat every split.
        kind: pumping
        alphabet: [0, 1]
        rename_symbols: true
        reference: {language: '{u u | u in {0,1}*}'}
        settings:
          model_answer: |
            w = 0^p 1 0^p 1
            k = 2

      - title: Pumping sums in unary
        statement: >
          The word $a^i b^j c^m$ stands for the claim that $i + j = m$. Use the pumping lemma to show that the
          true claims, $L = \{a^i b^j c^m \mid i + j = m\}$, are not a regular language. Give the word $w$, in
          terms of the pumping length $p$, and the exponent $k$.
        kind: pumping
        alphabet: [a, b, c]
        rename_symbols: true
        reference: {language: '{a^i b^j c^m | i + j == m}'}
        settings:
          model_answer: |
            w = a^p b c^(p+1)
            k = 2

      - title: Pumping square lengths
        statement: >
          Use the pumping lemma to show that $L = \{1^{n^2} \mid n \ge 0\}$ is not regular. Give the word $w$,
          in terms of the pumping length $p$, and the exponent $k$. How far is one square from the next?
        kind: pumping
        alphabet: [1]
        rename_symbols: true
        reference: {language: '{1^(n*n) | n >= 0}'}
        settings:
          model_answer: |
            w = 1^(p*p)
            k = 2

      - title: A fooling set for twice as many b
        statement: >
          Show that $L = \{a^n b^{2n} \mid n \ge 0\}$ is not regular. Give a word $x_i$ for each $i \ge 1$, and
          for $i < j$ a suffix $z$ such that exactly one of $x_i z$ and $x_j z$ is in $L$.
        kind: fooling-set
        alphabet: [a, b]
        reference: {language: '{a^n b^(2n) | n >= 0}'}
        settings:
          model_answer: |
            x = a^i
            z = b^(2i)

      - title: A fooling set for unequal blocks
        statement: >
          The pumping lemma is awkward for $L = \{0^m 1^n \mid m \ne n\}$, but a fooling set is not. Give a word
          $x_i$ for each $i \ge 1$, and for $i < j$ a suffix $z$ such that exactly one of $x_i z$ and $x_j z$
          is in $L$.
        kind: fooling-set
        alphabet: [0, 1]
        rename_symbols: true
        reference: {language: '{0^m 1^n | m != n}'}
        settings:
          model_answer: |
            x = 0^i
            z = 1^i

      - title: A fooling set for more 1s than 0s
        statement: >
          Let $L$ be the words over $\{0, 1\}$ with more `1`s than `0`s, in any order. Show that $L$ is not
          regular: give a word $x_i$ for each $i \ge 1$, and for $i < j$ a suffix $z$ such that exactly one of
          $x_i z$ and $x_j z$ is in $L$.
        kind: fooling-set
        alphabet: [0, 1]
        rename_symbols: true
        reference: {language: 'count(1) > count(0)'}
        settings:
          model_answer: |
            x = 0^i
            z = 1^j

      - title: A fooling set for a word and its reverse
        statement: >
          Show that $L = \{uu^R \mid u \in \{a, b\}^*\}$ is not regular, where $u^R$ is $u$ backwards. Give a
          word $x_i$ for each $i \ge 1$, and for $i < j$ a suffix $z$ such that exactly one of $x_i z$ and
          $x_j z$ is in $L$.
        kind: fooling-set
        alphabet: [a, b]
        reference: {language: '{u u^R | u in {a,b}*}'}
        settings:
          model_answer: |
            x = a^i b
            z = b a^i
