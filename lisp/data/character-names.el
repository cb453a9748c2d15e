;;; character-names.el --- Characters and their properties by name  -*- lexical-binding: t -*-

;;; Commentary:

;; Reading a character by its Unicode name, and Unicode's abbreviations in words.

;;; Code:

(defun character-names--affixes (names)
  "Return each of NAMES with its character as a prefix, for a list of completions."
  (mapcar (lambda (name) (list name (format "%c\t" (char-from-name name)) "")) names))

(defun character-names--table (string predicate action)
  "Complete STRING as the name of a character.  PREDICATE and ACTION are as for any such function."
  (if (eq action 'metadata)
      '(metadata (category . unicode-name) (affixation-function . character-names--affixes))
    (complete-with-action action (ucs-names) string predicate)))

;;;###autoload
(defun read-char-by-name (prompt &optional allow-single)
  "Read a character with PROMPT, as its Unicode name, its code in hexadecimal, or a #-number.
With ALLOW-SINGLE, a lone character stands for itself."
  (let* ((input (let ((completion-ignore-case t))
                  (completing-read prompt #'character-names--table)))
         (char (pcase input
                 ((guard (and allow-single (length= input 1))) (aref input 0))
                 ((app (lambda (name) (char-from-name name t)) (and (pred integerp) named)) named)
                 ((rx bos (+ xdigit) eos) (string-to-number input 16))
                 ((rx bos "#" (or (any "bBoOxX") (seq (+ digit) "r")) (+ alnum) eos)
                  (ignore-error invalid-read-syntax (read input))))))
    (if (characterp char) char (error "Invalid character"))))

(defconst character-names--descriptions
  '((general-category
     (Lu . "Letter, Uppercase") (Ll . "Letter, Lowercase") (Lt . "Letter, Titlecase")
     (Lm . "Letter, Modifier") (Lo . "Letter, Other")
     (Mn . "Mark, Nonspacing") (Mc . "Mark, Spacing Combining") (Me . "Mark, Enclosing")
     (Nd . "Number, Decimal Digit") (Nl . "Number, Letter") (No . "Number, Other")
     (Pc . "Punctuation, Connector") (Pd . "Punctuation, Dash") (Ps . "Punctuation, Open")
     (Pe . "Punctuation, Close") (Pi . "Punctuation, Initial quote")
     (Pf . "Punctuation, Final quote") (Po . "Punctuation, Other")
     (Sm . "Symbol, Math")
     (Sc . "Symbol, Currency") (Sk . "Symbol, Modifier") (So . "Symbol, Other")
     (Zs . "Separator, Space") (Zl . "Separator, Line") (Zp . "Separator, Paragraph")
     (Cc . "Other, Control") (Cf . "Other, Format") (Cs . "Other, Surrogate")
     (Co . "Other, Private Use") (Cn . "Other, Not Assigned"))
    (bidi-class
     (L . "Left-to-Right") (R . "Right-to-Left") (AL . "Right-to-Left Arabic")
     (EN . "European Number") (ES . "European Number Separator")
     (ET . "European Number Terminator")
     (AN . "Arabic Number") (CS . "Common Number Separator") (NSM . "Non-Spacing Mark")
     (BN . "Boundary Neutral") (B . "Paragraph Separator") (S . "Segment Separator")
     (WS . "Whitespace") (ON . "Other Neutrals"))
    (bracket-type (o . "Opening") (c . "Closing") (n . "Not a paired bracket")))
  "For some character properties, an alist of Unicode's names for their values.")

;;;###autoload
(defun char-code-property-description (property value)
  "Return in words what VALUE of the character PROPERTY means, or nil if there is nothing to add."
  (if (eq property 'decomposition)
      (mapconcat (lambda (part) (format (if (symbolp part) "%s" "'%c'") part)) value " ")
    (alist-get value (alist-get property character-names--descriptions))))

(provide 'character-names)
;;; character-names.el ends here
