# Wrong answers of the sorts that students give, for languages that are bounded. All are model-written.
# A semicolon separates a grammar's lines.
"{a^n b^n | n >= 0}":
  - S -> aSb | ab
  - S -> AB; A -> aA | ε; B -> bB | ε
  - S -> aSb | a | b | ε
  - S -> abS | ε
  - S -> aAb; A -> aA | Ab | ε
  - S -> aSb | aabb
"{a^n b^(2n+1) | n >= 0}":
  - S -> aSbb | ε
  - S -> aaSb | b
  - S -> aSbbb | b
  - S -> Tb; T -> aTbb | abb
  - S -> aSB | b; B -> b | bb
"{a^n b^m | 2n <= m <= 3n}":
  - S -> A | B; A -> aAbb | ε; B -> aBbbb | ε
  - S -> aSbb | aSbbb | abb
  - S -> aaSb | aaaSb | ε
  - S -> aSbB | ε; B -> bB | b
  - S -> aSb | aSbb | aSbbb | ε
"{a^n b^m | n != m}":
  - S -> aSb | a | b
  - S -> aSb | A | B; A -> aA | ε; B -> bB | ε
  - S -> aS | Sb | a | b
  - S -> aSb | aA | Bb; A -> aA | a; B -> Bb | b
  - S -> AT | TB; T -> aTb | ab; A -> aA | a; B -> bB | b
"{a^n b^m | n != 2m}":
  - S -> aaSb | A | B; A -> aA | a; B -> bB | b
  - S -> aSbb | A | B; A -> aA | a; B -> bB | b
  - S -> aaSb | aA | ab; A -> aA | ε
"{a^i b^j c^k | j == i + k}":
  - S -> aSc | B; B -> bBc | ε
  - S -> AB; A -> aAb | ab; B -> bBc | bc
  - S -> A | B; A -> aAb | ε; B -> bBc | ε
  - S -> aSc | bb
  - S -> ABC; A -> aAb | ε; B -> bB | ε; C -> bCc | ε
"{a^i b^j c^k | i == j or j == k}":
  - S -> XC; X -> aXb | ε; C -> cC | ε
  - S -> XC | AY; X -> aXb | ab; Y -> bYc | bc; A -> aA | a; C -> cC | c
  - S -> XY; X -> aXb | ε; Y -> bYc | ε
  - S -> XC | Z; X -> aXb | ε; C -> cC | ε; Z -> aZc | B; B -> bB | ε
"{a^i b^j c^k | i + j > k}":
  - S -> aSc | aS | T; T -> bTc | bT | ε
  - S -> aSc | aS | T; T -> bTc | bT | b
  - S -> aSc | T; T -> bTc | a | b
"{a^n b^m c^m d^n | n, m >= 1}":
  - S -> aSd | T; T -> bTc | ε
  - S -> AB; A -> aAb | ab; B -> cBd | cd
  - S -> aSd | aTd; T -> bcT | bc
  - S -> aSd | bTc; T -> bTc | ε
"{a^n b^m a^n | n, m >= 0}":
  - S -> aSa | b
  - S -> aSa | bB; B -> bB | ε
  - S -> ABA; A -> aA | ε; B -> bB | ε
  - S -> aSa | B; B -> bBb | ε
"{a^n b^n a^m b^m | n, m >= 1}":
  - S -> TT; T -> aTb | ε
  - S -> aSb | aTb; T -> bTa | ba
  - S -> Tab; T -> aTb | ab
"{(ab)^n c^n | n >= 0}":
  - S -> aSbc | ε
  - S -> abSc | abc
  - S -> abS | Sc | ε
  - S -> aTc | ε; T -> bT | b
