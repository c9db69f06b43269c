format: 3
assignments:
  - title: Any machine or expression
    problems:
      - title: Third symbol from the right is 1
        statement: >
          Accept the words over $\{0, 1\}$ whose third symbol from the right is 1, as in `100` and `01110`.
          A word with fewer than three symbols is not in the language.
        alphabet: [0, 1]
        reference: {regex: '(0+1)*1(0+1)(0+1)'}
        must_accept: [100, 01110]
        must_reject: [ε, 11, 1011]

      - title: Third symbol from the left is 1
        statement: >
          Accept the words over $\{0, 1\}$ whose third symbol from the left is 1, as in `001` and `10110`.
          A word with fewer than three symbols is not in the language.
        alphabet: [0, 1]
        reference: {regex: '(0+1)(0+1)1(0+1)*'}
        must_accept: [001, 10110]
        must_reject: [ε, 11, 1101]

      - title: Ends in aa
        statement: >
          Accept the words over $\{a, b\}$ that end in `aa`.
        alphabet: [a, b]
        reference: {regex: '(a+b)*aa'}
        must_accept: [aa, baaa]
        must_reject: [a, aab]

      - title: Contains aa or bb
        statement: >
          Accept the words over $\{a, b\}$ in which some symbol comes twice in a row.
        alphabet: [a, b]
        reference: {regex: '(a+b)*(aa+bb)(a+b)*'}
        must_accept: [bb, baab]
        must_reject: [ε, abab]

      - title: No two adjacent b
        statement: >
          Accept the words over $\{a, b\}$ in which no `b` is directly followed by another `b`.
        alphabet: [a, b]
        reference: {regex: '(a+ba)*(ε+b)'}
        must_accept: [ε, aa, bab]
        must_reject: [bb, abba]

      - title: Length a multiple of 2 or 3
        statement: >
          Accept $a^n$ exactly when $n$ is a multiple of 2 or of 3. Zero is a multiple of both.
        alphabet: [a]
        reference: {regex: '(aa)*+(aaa)*'}
        must_accept: [ε, aa, aaa]
        must_reject: [a, aaaaa]

      - title: Binary numbers greater than 5
        statement: >
          Read a word over $\{0, 1\}$ as a binary number, most significant digit first, and accept it when
          the number is greater than 5. Leading zeros are allowed: `00110` is 6. Reject the empty word.
        alphabet: [0, 1]
        reference: {regex: '0*(11(0+1)+1(0+1)(0+1)(0+1)(0+1)*)'}
        must_accept: [00110, 1000]
        must_reject: [ε, 101, 0011]

      - title: As many 01 as 10
        statement: >
          Accept the words over $\{0, 1\}$ in which `01` occurs exactly as often as `10`. Occurrences may
          overlap: `010` has one of each, and the empty word has none of either. This looks as if it needs
          unbounded counting. It does not.
        alphabet: [0, 1]
        rename_symbols: true
        reference: {regex: 'ε+0+1+0(0+1)*0+1(0+1)*1'}
        must_accept: [ε, 1, 010]
        must_reject: [01, 1010]
