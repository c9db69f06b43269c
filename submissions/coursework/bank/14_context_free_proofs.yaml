format: 3
assignments:
  - title: Languages that are not context-free
    problems:
      - title: Pumping three equal blocks
        statement: >
          Show that $L = \{a^n b^n c^n \mid n \ge 0\}$ is not context-free. Suppose that it has the pumping length
          $p$. Give a word $w \in L$ with at least $p$ symbols, such that however it is split into $uvxyz$ with
          $|vxy| \le p$ and $|vy| \ge 1$, some $uv^kxy^kz$ is not in $L$.
        kind: cf-pumping
        alphabet: [a, b, c]
        reference: {language: '{a^n b^n c^n | n >= 0}'}
        settings:
          model_answer: w = a^p b^p c^p

      - title: Pumping three growing blocks
        statement: >
          Use the pumping lemma to show that $L = \{a^i b^j c^k \mid i < j < k\}$ is not context-free. Give the word
          $w$, in terms of the pumping length $p$. Some splits must be pumped up, and others down.
        kind: cf-pumping
        alphabet: [a, b, c]
        reference: {language: '{a^i b^j c^k | i < j < k}'}
        settings:
          model_answer: w = a^p b^(p+1) c^(p+2)

      - title: Pumping a copy in five parts
        statement: >
          Use the pumping lemma to show that $L = \{tt \mid t \in \{0, 1\}^*\}$ is not context-free. Give the word
          $w$, in terms of the pumping length $p$. A word that shows that $L$ is not regular may not do.
        kind: cf-pumping
        alphabet: [0, 1]
        reference: {language: '{w w | w in everything}'}
        settings:
          model_answer: w = 0^p 1^p 0^p 1^p

      - title: Pumping crossed counts
        statement: >
          Use the pumping lemma to show that $L = \{a^m b^n c^m d^n \mid m, n \ge 0\}$ is not context-free. Give
          the word $w$, in terms of the pumping length $p$.
        kind: cf-pumping
        alphabet: [a, b, c, d]
        reference: {language: '{a^m b^n c^m d^n | m, n >= 0}'}
        settings:
          model_answer: w = a^p b^p c^p d^p
