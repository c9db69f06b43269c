# Correct answers, model-written to differ as students' do. The notation is that of contextfree.yaml.
# Each problem is graded against its `language` and against its first grammar. An answer in `unambiguous` is so.
# The provers were developed on `tuning`. `fresh` was written afterwards, for other languages and in other ways.
tuning:
- language: "{a^n b^m | n != m}"
  grammars: ["S -> aSb | A | B; A -> aA | a; B -> bB | b", "S -> X | Y; X -> aX | aE; Y -> Yb | Eb; E -> aEb | ε"]
  unambiguous: ["S -> AT | TB; T -> aTb | ε; A -> aA | a; B -> bB | b"]
  machines: ["f g: p a ε A p, p ε ε ε q, q b A ε q, q ε A ε f, q b Z Z g, g b Z Z g"]
- language: "{a^i b^j c^k | i + k == j}"
  grammars: ["S -> AB; A -> aAb | ε; B -> bBc | ε"]
  unambiguous: ["S -> AB | A | B | ε; A -> aAb | ab; B -> bBc | bc"]
- language: "{a^n b^m | n <= m <= 2n}"
  grammars: ["S -> aSb | aSbb | ε", "S -> aSB | ε; B -> b | bb"]
  unambiguous: ["S -> aSb | T; T -> aTbb | ε"]
- language: "not {a^n b^n}"
  grammars:
    - S -> XbaX | N; X -> aX | bX | ε; N -> aNb | A | B; A -> aA | a; B -> bB | b
    - S -> aSb | bX | Xa; X -> aX | bX | ε
    - S -> XbXaX | T | U; T -> aTb | Tb | b; U -> aUb | aU | a; X -> XX | a | b | ε
- language: palindrome
  grammars: ["S -> aSa | bSb | a | b | ε", "S -> A | B | ε; A -> aSa | a; B -> bSb | b"]
  unambiguous:
    - S -> E | O; E -> aEa | bEb | ε; O -> aOa | bOb | a | b
    - S -> aA | bB | ε; A -> Sa | ε; B -> Sb | ε
  machines:
    - "r: p a ε A p, p b ε B p, p ε ε ε q, p a ε ε q, p b ε ε q, q a A ε q, q b B ε q, q ε Z Z r"
- language: not palindrome
  grammars: ["S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε", "S -> XSX | aTb | bTa; T -> XT | ε; X -> a | b"]
  unambiguous: ["S -> aSa | bSb | D; D -> aTb | bTa; T -> Ta | Tb | ε"]
  machines:
    - "f: p a ε X p, p b ε X p, p a ε ε q, q a ε ε q, q b ε ε q, q b ε ε r, p b ε ε s, s a ε ε s, s b ε ε s, s a ε ε r, r a X ε r, r b X ε r, r ε Z Z f"
- language: "{w c w^R | w in {a,b}*}"
  grammars: ["S -> aSa | bSb | c"]
  unambiguous: ["S -> aA | bB | c; A -> Sa; B -> Sb"]
  machines: ["f: p a ε A p, p b ε B p, p c ε ε q, q a A ε q, q b B ε q, q ε Z Z f"]
- language: "{w w^R}"
  grammars: ["S -> aSa | bSb | ε", "S -> aaSaa | abSba | baSab | bbSbb | aa | bb | ε"]
  machines: ["f: p a ε A p, p b ε B p, p ε ε ε q, q a A ε q, q b B ε q, q ε Z Z f"]
- language: count(a) == count(b)
  grammars:
    - S -> aSbS | bSaS | ε
    - S -> aSb | bSa | SS | ε
    - S -> SaSbS | SbSaS | ε
    - S -> aB | bA | ε; A -> aS | bAA; B -> bS | aBB
    - S -> SaSb | SbSa | ε
    - S -> T | ε; T -> aB | bA; A -> a | aT | bAA; B -> b | bT | aBB
  unambiguous: ["S -> aBS | bAS | ε; A -> a | bAA; B -> b | aBB"]
  machines:
    - "q: p a Z AZ p, p a A AA p, p a B ε p, p b Z BZ p, p b B BB p, p b A ε p, p ε Z Z q"
    - "q: p a ε A p, p a B ε p, p b ε B p, p b A ε p, p ε Z Z q"
    - "e: e a Z XZ p, p a ε A p, p b A ε p, p b X ε e, e b Z XZ n, n b ε A n, n a A ε n, n a X ε e"
- language: count(a) > count(b)
  grammars:
    - S -> TaS | TaT; T -> aTbT | bTaT | ε
    - S -> TaT; T -> TT | aTb | bTa | a | ε
    - S -> a | aS | bSS | SbS | SSb
    - S -> EaE | SS; E -> aEb | bEa | EE | ε
  machines: ["q: p a Z AZ p, p a A AA p, p a B ε p, p b Z BZ p, p b B BB p, p b A ε p, p ε A A q"]
- language: count(a) == 2 * count(b)
  grammars:
    - S -> SaSaSbS | SaSbSaS | SbSaSaS | ε
    - S -> aSaSbS | aSbSaS | bSaSaS | ε
    - S -> SS | aaSb | bSaa | aSbSa | ε
- language: count(a) != count(b)
  grammars:
    - S -> U | V; U -> TaU | TaT; V -> TbV | TbT; T -> aTbT | bTaT | ε
    - S -> A | B; A -> EaE | AA; B -> EbE | BB; E -> EE | aEb | bEa | ε
- language: every_prefix(count(a) >= count(b))
  grammars: ["S -> aS | aSbS | ε", "S -> SS | aSb | a | ε"]
  unambiguous: ["S -> B | BaS; B -> aBbB | ε"]
  machines: ["p: p a ε A p, p b A ε p"]
- language: count(a) == count(b) and every_prefix(count(a) >= count(b))
  grammars: ["S -> aSbS | ε", "S -> SS | aSb | ε"]
  unambiguous: ["S -> SaSb | ε", "S -> aRS | ε; R -> b | aRR"]
  machines: ["p: p a Z BZ q, q a B AB q, q a A AA q, q b A ε q, q b B ε p"]
- language: "{x a y | |x| == |y|}"
  grammars: ["S -> XSX | a; X -> a | b", "S -> aT | bT | a; T -> Sa | Sb"]
  machines: ["r: p a ε X p, p b ε X p, p a ε ε q, q a X ε q, q b X ε q, q ε Z Z r"]
- language: "star({a^n b^n})"
  grammars: ["S -> TS | ε; T -> aTb | ε", "S -> SS | T; T -> aTb | ε"]
  unambiguous: ["S -> SaTb | ε; T -> aTb | ε"]
- language: palindrome and length % 2 == 1
  grammars: ["S -> aSa | bSb | a | b", "S -> aSa | bSb | M; M -> a | b"]
- language: count(a) == count(b) and starts_with(a)
  grammars: ["S -> aEbE; E -> aEbE | bEaE | ε", "S -> aB; B -> bE | aBB; A -> aE | bAA; E -> aB | bA | ε"]
- grammars:
    - E -> E+E | E*E | EE | E/E | (E) | x | y
    - E -> T+E | T; T -> F*T | F/T | FT | F; F -> (E) | x | y
  unambiguous:
    - E -> E+T | T; T -> T*U | T/U | U; U -> UF | F; F -> (E) | x | y
    - E -> TX; X -> +TX | ε; T -> FY; Y -> *FY | /FY | FY | ε; F -> (E) | x | y
- grammars: ["R -> R+R | RR | R* | (R) | a | b"]
  unambiguous:
    - R -> R+T | T; T -> TF | F; F -> F* | P; P -> (R) | a | b
    - R -> TX; X -> +R | ε; T -> FY; Y -> T | ε; F -> PK; K -> *K | ε; P -> (R) | a | b
- grammars: ["S -> iS | iSeS | x"]
  unambiguous: ["S -> M | U; M -> iMeM | x; U -> iS | iMeU"]
- grammars: ["S -> (L) | a; L -> L,S | S", "S -> (SR | a; R -> ,SR | )"]
  unambiguous: ["S -> (L) | a; L -> SM; M -> ,L | ε"]
- grammars: ["S -> SS | (S) | [S] | ε", "S -> (S)S | [S]S | ε", "S -> ST | ε; T -> (S) | [S]"]
  machines: ["q: p ( ε A p, p ) A ε p, p [ ε B p, p ] B ε p, p ε Z Z q"]
- grammars: ["S -> SS+ | SS* | a", "S -> aT; T -> S+T | S*T | ε"]
  machines: ["f: p a ε X p, p + XX X p, p * XX X p, p ε XZ Z f"]
