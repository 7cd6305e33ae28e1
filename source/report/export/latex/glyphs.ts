/** How to draw characters with the Computer Modern and AMS fonts, which every TeX system has. */

/** Words in pairs: characters, then what draws each of them. */
function pairs(words: string): Map<string, string> {
  const list = words.trim().split(/\s+/);
  const drawings = new Map<string, string>();
  for (let at = 0; at < list.length; at += 2) {
    for (const character of list[at]) drawings.set(character, list[at + 1]);
  }
  return drawings;
}

/** The ASCII characters that mean something to TeX, or that its text fonts lack. */
export const specials = pairs(String.raw`
  # \#  $ \$  % \%  & \&  _ \_  { \{  } \}  [ {[}  ] {]}  * $*$  " \texttt{"}
  \ \textbackslash{}  ^ \textasciicircum{}  ~ \textasciitilde{}
  < \textless{}  > \textgreater{}  | \textbar{}
`).set('`', '\\`{}');

/** For math mode. */
export const mathSymbols = pairs(String.raw`
  α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta
  ϑ \vartheta  ι \iota  κ \kappa  λ \lambda  μµ \mu  ν \nu  ξ \xi  ο o  π \pi  ρ \rho  σ \sigma
  ς \varsigma  τ \tau  υ \upsilon  φ \varphi  ϕ \phi  χ \chi  ψ \psi  ω \omega
  ά \acute\alpha  έ \acute\varepsilon  ή \acute\eta  ί \acute\iota  ό \acute{o}  ύ \acute\upsilon
  ώ \acute\omega  ϊ \ddot\iota  ϋ \ddot\upsilon
  Α A  Β B  Γ \Gamma  Δ∆ \Delta  Ε E  Ζ Z  Η H  Θ \Theta  Ι I  Κ K  Λ \Lambda  Μ M  Ν N  Ξ \Xi  Ο O
  Π \Pi  Ρ P  Σ \Sigma  Τ T  Υ \Upsilon  Φ \Phi  Χ X  Ψ \Psi  Ω \Omega
  →⟶ \rightarrow  ← \leftarrow  ↔ \leftrightarrow  ⇒⟹ \Rightarrow  ⇐ \Leftarrow  ⇔ \Leftrightarrow
  ↑ \uparrow  ↓ \downarrow  ↦ \mapsto  •∙ \bullet  ·⋅ \cdot  ∘◦ \circ  … \ldots  ⋯ \cdots
  ′ {}'  ″ {}''  ⊣ \dashv  ⊢ \vdash  ⊥ \bot  ⊤ \top  ⊨ \models  × \times  ÷ \div  ± \pm  ∓ \mp
  − -  ∗ *  ⋆★ \star  ≤ \leq  ≥ \geq  ≠ \neq  ≡ \equiv  ≈ \approx  ∼ \sim  ≺ \prec  ≻ \succ
  ≪« \ll  ≫» \gg  ∧ \wedge  ∨ \vee  ¬ \neg  ∀ \forall  ∃ \exists  ∈ \in  ∉ \notin  ∅ \emptyset
  ∪ \cup  ∩ \cap  ⊂ \subset  ⊃ \supset  ⊆ \subseteq  ⊇ \supseteq  ⊕ \oplus  ⊖ \ominus  ⊗ \otimes
  ⊙ \odot  ⊔ \sqcup  ⊓ \sqcap  ∞ \infty  √ \surd  ∑ \sum  ∏ \prod  ∫ \int  ∂ \partial  ∇ \nabla
  ⟨〈‹ \langle  ⟩〉› \rangle  ⌊ \lfloor  ⌋ \rfloor  ⌈ \lceil  ⌉ \rceil  ∣ |  ‖∥ \|  □ \square
  ■ \blacksquare  ◇◊ \lozenge  ⋄ \diamond  △ \triangle  ▷ \triangleright  ◁ \triangleleft
  ♯ \sharp  ♭ \flat  ♣ \clubsuit  ♦ \diamondsuit  ♥ \heartsuit  ♠ \spadesuit  ✓ \checkmark
  † \dagger  ‡ \ddagger  § \mathsection  ¶ \mathparagraph  £ \mathsterling  ° {}^\circ  ℓ \ell
  ℕ \mathbb{N}  ℤ \mathbb{Z}  ℚ \mathbb{Q}  ℝ \mathbb{R}  ⁺ {}^+  ⁻ {}^-  ⁿ {}^n
  ⁰ {}^0  ¹ {}^1  ² {}^2  ³ {}^3  ⁴ {}^4  ⁵ {}^5  ⁶ {}^6  ⁷ {}^7  ⁸ {}^8  ⁹ {}^9
  ₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9
`);

/** For text mode. */
export const letters = pairs(String.raw`
  ß \ss  æ \ae  Æ \AE  œ \oe  Œ \OE  ø \o  Ø \O  ł \l  Ł \L  ı \i  ¡ \textexclamdown
  ¿ \textquestiondown  – \textendash  — \textemdash  ‘ \textquoteleft  ’ \textquoteright
  “ \textquotedblleft  ” \textquotedblright  ї \"\i  Ї \"I  ў \u{y}  Ў \u{Y}
`);

/** By combining mark. These fonts have no ogonek, and a cedilla is nearest. */
export const accents = pairs(`
  \u0300 \`  \u0301 '  \u0302 ^  \u0303 ~  \u0304 =  \u0306 u  \u0307 .  \u0308 "  \u030a r
  \u030b H  \u030c v  \u0323 d  \u0326\u0327\u0328 c
`);

/** The letters of the AMS Cyrillic font, each at its position in the font. */
export const cyrillicFont = [
  'ЊЉЏЭІЄЂЋњљџэієђћ',
  'ЮЖЙЁѴѲЅЯюжйёѵѳѕя',
  '                ',
  '                ',
  ' АБЦДЕФГХИЈКЛМНО',
  'ПЧРСТУВЩШЫЗ   ЬЪ',
  ' абцдефгхијклмно',
  'пчрстувщшыз   ьъ',
].join('');
