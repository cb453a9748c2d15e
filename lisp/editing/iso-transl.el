;;; iso-transl.el --- Accents and signs on C-x 8  -*- lexical-binding: t -*-

;;; Commentary:

;; The keys after C-x 8 are translated into the character they stand for, so they work
;; wherever a character is typed, searches included.

;;; Code:

(defconst iso-transl--families
  '(("\"" "AEIOUaeiouys\" " "ÄËÏÖÜäëïöüÿß¨\"")
    ("'" "AEIOUYaeiouyCcNnSsZz' " "ÁÉÍÓÚÝáéíóúýĆćŃńŚśŹź´'")
    ("`" "AEIOUaeiou " "ÀÈÌÒÙàèìòù`")
    ("^" "AEIOUaeiou0123456789 " "ÂÊÎÔÛâêîôû⁰¹²³⁴⁵⁶⁷⁸⁹^")
    ("~" "ADNOTadnot~= " "ÃÐÑÕÞãðñõþ¬≈~")
    ("," "CcAaEeSs," "ÇçĄąĘęŞş¸")
    ("/" "AEOaeoLl/=" "ÅÆØåæøŁł÷≠")
    ("_" "aohHfnmq-<>" "ªº‐‑‒–—―−≤≥")
    ("*" "*'\"E" "•′″€")
    ("a" "<>=" "←→↔")
    ("O" "eE" "œŒ") ("N" "o" "№")
    ("1/" "24" "½¼") ("3/" "4" "¾") ("1" "+" "†") ("2" "+" "‡")
    ("" "[]{}" "‘’“”"))
  "Entries (PREFIX KEYS CHARACTERS): PREFIX and a key give the character in its place.")

(defconst iso-transl--signs '(" !$+-.<=>?CLPRSYcoumx|" "\u00a0¡¤±\u00ad·«¯»¿©£¶®§¥¢°µµ×¦")
  "The KEYS and CHARACTERS that are typed alone, or after a star.")

(defvar iso-transl-char-map
  (mapcan (pcase-lambda (`(,prefix ,keys ,characters))
            (seq-mapn (lambda (key character) (cons (concat prefix (list key)) (vector character)))
                      keys characters))
          `(("" ,@iso-transl--signs) ("*" ,@iso-transl--signs) ,@iso-transl--families))
  "Pairs (KEYS . VECTOR): after C-x 8, KEYS stand for the character in VECTOR.")

(defvar iso-transl-ctl-x-8-map (make-sparse-keymap) "The translations of the keys after C-x 8.")

(defun iso-transl-define-keys (alist)
  "Add the translations ALIST, which is like `iso-transl-char-map'."
  (dolist (entry alist) (define-key iso-transl-ctl-x-8-map (car entry) (cdr entry))))

(iso-transl-define-keys iso-transl-char-map)
(defalias 'iso-transl-ctl-x-8-map iso-transl-ctl-x-8-map)

;;;###autoload (autoload 'iso-transl-ctl-x-8-map "iso-transl" nil nil 'keymap)
;;;###autoload (define-key key-translation-map "\C-x8" 'iso-transl-ctl-x-8-map)

(provide 'iso-transl)
;;; iso-transl.el ends here
