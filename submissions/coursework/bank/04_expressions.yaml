format: 3
assignments:
  - title: Writing regular expressions
    problems:
      - title: Exactly two b
        statement: >
          Write a regular expression for the words over $\{a, b\}$ that hold exactly two `b`.
        kind: regex
        alphabet: [a, b]
        reference: {regex: 'a*ba*ba*'}
        must_accept: [bb, abaab]
        must_reject: [ab, bbab]

      - title: Odd length
        statement: >
          Write a regular expression for the words over $\{0, 1\}$ whose length is odd.
        kind: regex
        alphabet: [0, 1]
        reference: {regex: '(0+1)((0+1)(0+1))*'}
        must_accept: [0, 101]
        must_reject: [ε, 10]

      - title: Symbols that take turns
        statement: >
          Write a regular expression for the words over $\{a, b\}$ in which no symbol comes twice in a row.
          A word may start and end with either symbol, and the empty word is in the language.
        kind: regex
        alphabet: [a, b]
        rename_symbols: true
        reference: {regex: '(ε+b)(ab)*(ε+a)'}
        must_accept: [ε, b, baba]
        must_reject: [aa, abba]

      - title: Does not end in 01
        statement: >
          Write a regular expression for the words over $\{0, 1\}$ that do not end in `01`. Remember the
          words that are too short to end in it.
        kind: regex
        alphabet: [0, 1]
        rename_symbols: true
        reference: {regex: 'ε+1+(0+1)*(0+11)'}
        must_accept: [ε, 1, 011]
        must_reject: [01, 1101]

      - title: An even number of a
        statement: >
          Write a regular expression for the words over $\{a, b\}$ that hold an even number of `a`. Zero is
          even.
        kind: regex
        alphabet: [a, b]
        rename_symbols: true
        reference: {regex: '(b+ab*a)*'}
        must_accept: [ε, bb, babab]
        must_reject: [a, abaa]

      - title: A pattern that never occurs
        statement: >
          Write a regular expression for the words over $\{0, 1\}$ that do not contain `[[w]]`. Ask yourself
          what can still come once a part of it has occurred.
        kind: regex
        alphabet: [0, 1]
        reference: {regex: '[[answer]]'}
        must_accept: [ε, 0101]
        must_reject: ['[[w]]', '0[[w]]1']
        variants:
          w, answer: [[110, '(0+10)*1*'], [001, '(1+01)*0*'], [011, '1*(0+01)*'], [100, '0*(1+10)*']]

      - title: Even binary numerals without leading zeros
        statement: >
          Write a regular expression for the even numbers as they are written in binary with no leading
          zero: `0`, `10`, `100`, `110` and so on. The empty word is not a numeral.
        kind: regex
        alphabet: [0, 1]
        reference: {regex: '0+1(0+1)*0'}
        must_accept: [0, 10, 110]
        must_reject: [ε, 00, 010, 11]
