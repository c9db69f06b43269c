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
- language: "{a^n b^m c^k | n == m + k}"
  grammars: ["S -> aSc | B; B -> aBb | ε", "S -> AT; A -> ε; T -> aTc | U | ε; U -> aUb | ab"]
  unambiguous: ["S -> aX | ε; X -> Sc | Bb; B -> aBb | ε"]
  machines: ["f: p a ε A p, p ε ε ε q, q b A ε q, q ε ε ε r, r c A ε r, r ε Z ε f"]
- language: "{a^n b^m | 2n <= m <= 3n}"
  grammars: ["S -> aSbb | aSbbb | ε", "S -> aSbbC | ε; C -> b | ε"]
  unambiguous: ["S -> aSbbb | T; T -> aTbb | ε"]
  machines: ["f: p a ε AA p, p a ε AAA p, p ε ε ε q, q b A ε q, q ε Z Z f"]
- language: "{a^i b^j c^k | i != j or j != k}"
  grammars:
    - S -> NC | AM; N -> aNb | aA | bB; M -> bMc | bB | cC; A -> aA | ε; B -> bB | ε; C -> cC | ε
    - S -> aAEC | EBbC | AbBF | AFCc; E -> aEb | ε; F -> bFc | ε; A -> Aa | ε; B -> Bb | ε; C -> CC | c | ε
- language: "{a^n b^m c^m d^n | n >= 1, m >= 1}"
  grammars: ["S -> aSd | aTd; T -> bTc | bc", "S -> aUd; U -> aUd | bVc; V -> bVc | ε"]
  machines: ["f: p a ε A p, p b A BA q, q b ε B q, q c B ε r, r c B ε r, r d A ε s, s d A ε s, s ε Z Z f"]
- language: "{(ab)^n c^(2n+1)}"
  grammars: ["S -> abScc | c", "S -> Tc; T -> aUc | ε; U -> bTc"]
  unambiguous: ["S -> c | aTc; T -> baTcc | bcc"]
- language: "{a^n b^m | n > m, (n - m) % 2 == 0}"
  grammars: ["S -> aSb | A; A -> aaA | aa", "S -> aaT; T -> aaT | aTb | ε"]
- language: "{a^n w | |w| == n}"
  grammars: ["S -> aSa | aSb | ε", "S -> aSX | ε; X -> a | b"]
  machines: ["f: p a ε A p, p ε ε ε q, q a A ε q, q b A ε q, q ε Z Z f"]
- language: "{w c x w^R y | w in {a,b}*, x in {a,b}*, y in {a,b}*}"
  grammars: ["S -> TX; T -> aTa | bTb | cX; X -> aX | bX | ε", "S -> Sa | Sb | T; T -> aTa | bTb | U; U -> Ua | Ub | c"]
- language: "{a^n w w^R b^n}"
  grammars: ["S -> aSb | P; P -> aPa | bPb | ε", "S -> aSb | aPa | bPb | ε; P -> aPa | bPb | ε"]
  machines: ["f: p a ε B p, p ε ε ε q, q a ε A q, q b ε B q, q ε ε ε r, r a A ε r, r b B ε r, r ε Z Z f"]
- language: palindrome and not contains(aa)
  grammars:
    - S -> bSb | aTa | a | b | ε; T -> bSb | b
    - S -> B | A | ε; B -> b | bb | bAb | bBb; A -> a | aBa
  unambiguous: ["S -> bSb | abSba | aba | a | b | ε"]
- language: palindrome and count(a) % 2 == 0
  grammars: ["S -> aSa | bSb | b | ε", "S -> E | O; E -> aEa | bEb | ε; O -> aOa | bOb | b"]
- language: count(a) >= count(b)
  grammars:
    - S -> aSbS | bSaS | aS | ε
    - S -> SS | aSb | bSa | a | ε
    - S -> E | EaS; E -> aEbE | bEaE | ε
    - S -> SaS | SaSbS | SbSaS | ε
  machines: ["f: p a Z AZ p, p a A AA p, p a B ε p, p b Z BZ p, p b B BB p, p b A ε p, p ε A A f, p ε Z Z f"]
- language: count(a) == count(b) + 1
  grammars: ["S -> EaE; E -> aEbE | bEaE | ε", "S -> aE | bSS; E -> aB | bS | ε; B -> bE | aBB"]
  machines: ["f: s ε Z BZ p, p a Z AZ p, p a A AA p, p a B ε p, p b Z BZ p, p b B BB p, p b A ε p, p ε Z Z f"]
- language: count(a) + count(b) == count(c)
  grammars:
    - S -> aScS | bScS | cSaS | cSbS | ε
    - S -> SS | XSc | cSX | ε; X -> a | b
  machines: ["f: p a ε P p, p b ε P p, p a N ε p, p b N ε p, p c ε N p, p c P ε p, p ε Z Z f"]
- language: count(a) == count(b)
  grammars: ["S -> aSbS | bSaS | cS | ε", "S -> SS | aSb | bSa | c | ε", "S -> CaSbS | CbSaS | C; C -> cC | ε"]
- language: count(b) == 3 * count(a)
  grammars: ["S -> aSbSbSbS | bSaSbSbS | bSbSaSbS | bSbSbSaS | ε"]
  machines: ["f: p a ε PPP p, p a N PP p, p a NN P p, p a NNN ε p, p b P ε p, p b ε N p, p ε Z Z f"]
- language: count(a) == count(b) and length % 4 == 0
  grammars: ["S -> aObS | aSbO | bOaS | bSaO | ε; O -> aSbS | aObO | bSaS | bOaO"]
- language: "concat({a^n b^n}, palindrome)"
  grammars: ["S -> TP; T -> aTb | ε; P -> aPa | bPb | a | b | ε", "S -> P | aTbP; T -> aTb | ε; P -> aPa | bPb | X; X -> a | b | ε"]
- language: "{x a y u b v | |x| == |y|, |u| == |v|} or {x b y u a v | |x| == |y|, |u| == |v|}"
  grammars:
    - S -> AB | BA; A -> XAX | a; B -> XBX | b; X -> a | b
    - S -> AB | BA; A -> aAa | aAb | bAa | bAb | a; B -> aBa | aBb | bBa | bBb | b
- grammars: ["B -> B&B | BvB | ~B | (B) | t | f"]
  unambiguous:
    - B -> BvC | C; C -> C&N | N; N -> ~N | (B) | t | f
    - B -> CX; X -> vB | ε; C -> NY; Y -> &C | ε; N -> ~N | A; A -> (B) | t | f
  machines: ["e: p ~ ε ε p, p ( ε X p, p t ε ε q, p f ε ε q, q ) X ε q, q & ε ε p, q v ε ε p, q ε Z Z e"]
- grammars: ["E -> E-E | -E | E^E | (E) | n"]
  unambiguous: ["E -> E-T | T; T -> -T | P; P -> A^T | A; A -> (E) | n"]
- grammars: ["E -> E+E | i[E] | i(L) | i; L -> E | E,L"]
  unambiguous: ["E -> T | T+E; T -> iU; U -> [E] | (EM) | ε; M -> ,EM | ε", "E -> E+T | T; T -> i | i[E] | i(L); L -> L,E | E"]
- grammars: ["S -> +SS | -S | x", "S -> x | OS; O -> - | +S", "S -> Tx; T -> TT | - | +Tx | ε"]
  machines: ["f: s ε Z XZ p, p + X XX p, p - X X p, p x X ε p, p ε Z Z f"]
- grammars: ["P -> {L}; L -> SL | ε; S -> x | P | wS", "P -> {} | {L}; L -> LL | S; S -> Wx | WP; W -> wW | ε"]
  unambiguous: ["P -> {R; R -> } | SR; S -> x | wS | {R"]
fresh:
- language: "{a^i b^j c^k | j == i + 2k}"
  grammars: ["S -> AB; A -> aAb | ε; B -> bbBc | ε", "S -> aAbB | B; A -> ε | aAb; B -> bCc | ε; C -> bB"]
  machines: ["f: p a ε A p, p ε ε ε q, q b A ε q, q ε Z Z r, r b ε B r, r ε ε ε s, s c BB ε s, s ε Z Z f"]
- language: "{a^n b^m | n != 2m}"
  grammars:
    - S -> aaSb | A | B | aB; A -> aA | a; B -> bB | b
    - S -> aAE | EB | G; E -> aaEb | ε; A -> Aa | ε; B -> BB | b; G -> aaGb | aB
- language: "{a^n b^m a^n | n >= 0, m % 2 == 1}"
  grammars: ["S -> aSa | B; B -> bbB | b", "S -> aSa | O; O -> bOb | b"]
  unambiguous: ["S -> aTa | bE; T -> S; E -> Ebb | ε"]
  machines: ["f: p a ε A p, p b ε ε o, o b ε ε e, e b ε ε o, o ε ε ε q, q a A ε q, q ε Z Z f"]
- language: "{a^n b^n c^m d^m} or {a^n b^m c^m d^n}"
  grammars:
    - S -> XY | Z; X -> aXb | ε; Y -> cYd | ε; Z -> aZd | W; W -> bWc | ε
    - S -> XY | X | Y | aZd | W | ε; X -> aXb | ab; Y -> cYd | cd; Z -> aZd | W | ε; W -> bWc | bc
- language: "{a^i b^j c^k | i + j > k}"
  grammars: ["S -> aSc | aS | aT | bU; T -> bTc | bT | ε; U -> T", "S -> aSc | aA | B; A -> aA | C; C -> bCc | bC | ε; B -> bBc | bB | b"]
- language: "{w c^n w^R | w in {a,b}*, n >= 1}"
  grammars: ["S -> aSa | bSb | C; C -> cC | c", "S -> aSa | bSb | cT; T -> Tc | ε", "S -> aSa | bSb | C; C -> CC | c"]
  machines: ["f: p a ε A p, p b ε B p, p c ε ε m, m c ε ε m, m ε ε ε q, q a A ε q, q b B ε q, q ε Z Z f"]
- language: palindrome and starts_with(a)
  grammars: ["S -> aPa | a; P -> aPa | bPb | a | b | ε", "S -> aT; T -> Pa | ε; P -> S | bPb | b | ε"]
  machines: ["f: s a ε ε f, s a ε A p, p a ε A p, p b ε B p, p ε ε ε q, p a ε ε q, p b ε ε q, q a A ε q, q b B ε q, q ε Z Z f"]
- language: palindrome and length % 3 == 0
  grammars: ["S -> aAa | bAb | ε; A -> aBa | bBb | a | b; B -> aSa | bSb"]
  unambiguous: ["S -> aaBaa | abBba | baBab | bbBbb | aaa | aba | bab | bbb | ε; B -> aSa | bSb"]
- language: "{x c y | |x| < |y|, x in {a,b}*, y in {a,b}*}"
  grammars: ["S -> XSX | SX | cX; X -> a | b", "S -> TR; T -> XTX | c; R -> XR | X; X -> a | b"]
  machines: ["f: p a ε X p, p b ε X p, p c ε ε q, q a X ε q, q b X ε q, q a Z Z f, q b Z Z f, f a ε ε f, f b ε ε f"]
- language: count(a) < count(b)
  grammars:
    - S -> EbE | EbS; E -> aEb | bEa | EE | ε
    - S -> b | bS | Sb | aSS | SaS | SSa
    - S -> GbG; G -> GaGbG | GbGaG | bG | ε
  machines: ["f: p a Z AZ p, p a A AA p, p a B ε p, p b Z BZ p, p b B BB p, p b A ε p, p ε B ε f"]
- language: count(a) == count(b) + 2
  grammars: ["S -> EaEaE; E -> aEbE | bEaE | ε", "S -> AA; A -> EaE; E -> EE | aEb | bEa | ε"]
  machines: ["f: s ε ε BB p, p a ε A p, p b ε B p, p ε AB ε p, p ε BA ε p, p ε Z Z f"]
- language: count(b) == 2 * count(a)
  grammars:
    - S -> aSbSbS | bSaSbS | bSbSaS | ε
    - S -> SS | aSbSb | bSaSb | bSbSa | ε
- language: count(a) == count(b) and ends_with(b)
  grammars: ["S -> EaEb; E -> aEbE | bEaE | ε", "S -> Ab; A -> EaE; E -> aEb | bEa | EE | ε"]
- language: "star({a^n b^(2n) | n >= 1})"
  grammars: ["S -> TS | ε; T -> aTbb | abb", "S -> SS | aTbb | ε; T -> aTbb | ε"]
  machines: ["s: s a Z AAZ p, p a ε AA p, p b A ε q, q b A ε q, q ε Z Z s"]
- language: every_prefix(count(a) >= count(b)) and count(a) == count(b) + 1
  grammars: ["S -> DaD; D -> aDbD | ε", "S -> a | aDbS | aaDbD; D -> DD | aDb | ε"]
- grammars: ["E -> E=E | E<E | E+E | (E) | v"]
  unambiguous: ["E -> C=E | C; C -> C<A | A; A -> A+P | P; P -> (E) | v", "E -> PR; R -> OPR | ε; O -> = | < | +; P -> v | (E)"]
- grammars: ["T -> T>T | TxT | (T) | [T] | i"]
  unambiguous: ["T -> P>T | P; P -> PxA | A; A -> (T) | [T] | i"]
  machines: ["f: p ( ε R p, p [ ε B p, p i ε ε q, q ) R ε q, q ] B ε q, q > ε ε p, q x ε ε p, q ε Z Z f"]
- grammars: ["V -> [] | [L] | n; L -> V | L,L", "V -> n | [R; R -> ] | VM; M -> ] | ,VM"]
  unambiguous: ["V -> [O] | n; O -> ε | L; L -> V,L | V"]
