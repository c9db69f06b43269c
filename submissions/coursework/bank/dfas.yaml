format: 1
assignments:
  - title: Designing DFAs
    problems:
      - title: An odd number of 1s
        statement: >
          Give a DFA for the words over $\{0, 1\}$ that hold an odd number of 1s. The 0s do not matter.
        kind: dfa
        complete: true
        alphabet: [0, 1]
        reference: {language: count(1) % 2 == 1}
        must_accept: [1, 01011]
        must_reject: [ε, 101]

      - title: Starts with ab and ends with ba
        statement: >
          Give a DFA for the words over $\{a, b\}$ that start with `ab` and end with `ba`. The two may
          overlap, so `aba` is in the language.
        kind: dfa
        alphabet: [a, b]
        reference: {language: starts_with(ab) and ends_with(ba)}
        must_accept: [aba, abba]
        must_reject: [ab, baba]

      - title: Contains 1101
        statement: >
          Give a DFA for the words over $\{0, 1\}$ that contain `1101`. When a match breaks off, part of it
          may still be of use: try your machine on `11101`.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: contains(1101)}
        must_accept: [11101, 011010]
        must_reject: [110, 11001]

      - title: At least two a and at most one b
        statement: >
          Give a complete DFA for the words over $\{a, b\}$ that hold at least two `a` and at most one `b`,
          in any order.
        kind: dfa
        complete: true
        alphabet: [a, b]
        reference: {language: count(a) >= 2 and count(b) <= 1}
        must_accept: [aa, aba]
        must_reject: [ab, abab]

      - title: Even 0s and a multiple of three 1s
        statement: >
          Give a DFA for the words over $\{0, 1\}$ in which the number of 0s is even and the number of 1s is
          a multiple of 3. Zero is both. Think of two small machines that run side by side.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: count(0) % 2 == 0 and count(1) % 3 == 0}
        must_accept: [ε, 10101]
        must_reject: [0111, 0011]

      - title: Binary multiples of 5
        statement: >
          Read a word over $\{0, 1\}$ as a binary number, most significant digit first. Give a DFA that
          accepts the multiples of 5. Leading zeros are allowed, and the empty word counts as 0.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: value(2) % 5 == 0}
        must_accept: [ε, 101, 01111]
        must_reject: [1, 1011]

      - title: Brackets at most three deep
        statement: >
          Let `a` open a bracket and `b` close one. Give a DFA for the words in which the brackets balance
          and no more than three are ever open at once. So `aababb` and the empty word are in the language,
          while `ba` and `aaaabbbb` are not.
        kind: dfa
        alphabet: [a, b]
        reference: {language: 'regex("(a(a(ab)*b)*b)*")'}
        must_accept: [ε, aababb, aaabbb]
        must_reject: [ba, aab, aaaabbbb]

      - title: Using a file safely
        statement: >
          A program may `open`, `read` and `close` one file, which starts closed. It may open the file only
          while it is closed, and read or close it only while it is open. Give a complete DFA for the
          sequences that keep these rules and leave the file closed, such as `open read read close` and the
          empty sequence.
        kind: dfa
        complete: true
        alphabet: [open, read, close]
        reference:
          states: [shut, ready, error]
          start: shut
          accepting: [shut]
          transitions:
            - [shut, open, ready]
            - [shut, read, error]
            - [shut, close, error]
            - [ready, open, error]
            - [ready, read, ready]
            - [ready, close, shut]
            - [error, open, error]
            - [error, read, error]
            - [error, close, error]
        must_accept: [ε, open read read close]
        must_reject: [open read, open open close]
