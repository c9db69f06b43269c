format: 3
assignments:
  - title: Finding example words
    problems:
      - title: Three words of an expression
        statement: >
          Give three different words of the language of $(ab \cup ba)^*bb$.
        kind: word
        alphabet: [a, b]
        reference: {language: 'concat(star({ab, ba}), word(bb))'}
        settings: {words: 3}
        must_accept: [bb, abbabb]
        must_reject: [ab, aabb]

      - title: A shortest word in one language and not the other
        statement: >
          Let $A$ be the language of $(0 \cup 1)^*01(0 \cup 1)^*$ and $B$ that of $0^*1^* \cup 1^*0^*$. Show that $A$
          is not a subset of $B$, by giving a word that is in $A$ but not in $B$. Make it as short as possible.
        kind: word
        alphabet: [0, 1]
        rename_symbols: true
        reference: {language: 'contains(01) - ({0^i 1^j} or {1^i 0^j})'}
        settings: {shortest: true}
        must_accept: [010, 0101]
        must_reject: [01, 110]

      - title: Doubled, but no palindrome
        statement: >
          Give two different words over $\{a, b\}$ that have the form $ww$ but do not read the same backwards.
        kind: word
        alphabet: [a, b]
        rename_symbols: true
        reference: {language: '{w w | w in {a,b}*} - palindrome'}
        settings: {words: 2}
        must_accept: [abab, aabaab]
        must_reject: [aa, abba, abaaba]
