;;; terminal-keys.el --- Decoding what function keys send  -*- lexical-binding: t -*-

;;; Commentary:

;; Terminals send most function keys as CSI sequences: ESC [, numbers, and a
;; final character.  Rather than list every key with every modifier, a keymap
;; that loops on digits reads any such sequence, and a function decodes it.
;; That keymap is the parent of `input-decode-map', so whatever users and
;; packages define there comes first.

;;; Code:

(defconst terminal-keys--by-letter
  '((?A . up) (?B . down) (?C . right) (?D . left) (?E . begin) (?F . end) (?H . home)
    (?P . f1) (?Q . f2) (?R . f3) (?S . f4) (?Z . backtab))
  "The keys that are told apart by the last character after CSI or SS3.")

(defconst terminal-keys--by-number
  '((1 . home) (2 . insertchar) (3 . deletechar) (4 . end) (5 . prior) (6 . next)
    (7 . home) (8 . end) (11 . f1) (12 . f2) (13 . f3) (14 . f4) (15 . f5) (17 . f6)
    (18 . f7) (19 . f8) (20 . f9) (21 . f10) (23 . f11) (24 . f12) (25 . f13) (26 . f14)
    (28 . help) (29 . menu) (31 . f17) (32 . f18) (33 . f19) (34 . f20))
  "The keys that send CSI, a number and a tilde.")

(defconst terminal-keys--by-code
  '((9 . tab) (13 . return) (27 . escape) (8 . backspace) (127 . backspace)
    (57361 . print) (57362 . pause) (57363 . menu)
    (57409 . kp-decimal) (57410 . kp-divide) (57411 . kp-multiply) (57412 . kp-subtract)
    (57413 . kp-add) (57414 . kp-enter) (57415 . kp-equal) (57416 . kp-separator)
    (57417 . kp-left) (57418 . kp-right) (57419 . kp-up) (57420 . kp-down) (57421 . kp-prior)
    (57422 . kp-next) (57423 . kp-home) (57424 . kp-end) (57425 . kp-insert)
    (57426 . kp-delete) (57427 . kp-begin))
  "The keys that send CSI, a code and `u', and are not characters.")

(defconst terminal-keys--keypad
  '((?M . kp-enter) (?X . kp-equal) (?j . kp-multiply) (?k . kp-add) (?l . kp-separator)
    (?m . kp-subtract) (?n . kp-decimal) (?o . kp-divide) (?p . kp-0) (?q . kp-1) (?r . kp-2)
    (?s . kp-3) (?t . kp-4) (?u . kp-5) (?v . kp-6) (?w . kp-7) (?x . kp-8) (?y . kp-9))
  "The keypad keys, by the character after SS3.")

(defconst terminal-keys--rxvt-suffixes '((?$ shift) (?^ control) (?@ control shift))
  "What rxvt sends instead of the tilde, and the modifiers that each stands for.")

(defun terminal-keys--modifiers (parameter)
  "Return the modifiers that xterm's PARAMETER, which may be nil, stands for."
  (let ((bits (1- (max (or parameter 1) 1))))
    (mapcan (lambda (entry) (and (/= 0 (logand bits (car entry))) (list (cdr entry))))
            '((1 . shift) (34 . meta) (4 . control) (8 . super) (16 . hyper)))))

(defun terminal-keys--key-of-code (code)
  "Return the key or character with CODE in the kitty protocol, or nil."
  (cond ((alist-get code terminal-keys--by-code))
        ((<= 57376 code 57398) (intern (format "f%d" (+ 13 (- code 57376)))))
        ((<= 57399 code 57408) (intern (format "kp-%d" (- code 57399))))
        ((and (characterp code) (not (<= #xe000 code #xf8ff))) code)))

(defun terminal-keys--event (key modifiers)
  "Return the event of KEY with the list MODIFIERS."
  (cond ((and (eq key 'tab) (equal modifiers '(shift))) 'backtab)
        ;; Given both at once, `event-convert-list' would fold the shift into a capital.
        ((and (integerp key) (memq 'shift modifiers))
         (logior (terminal-keys--event key (remq 'shift modifiers)) (logxor ?\S-\C-a ?\C-a)))
        ((and (eq key 'deletechar) modifiers) (terminal-keys--event 'delete modifiers))
        ((and (eq key 'insertchar) modifiers) (terminal-keys--event 'insert modifiers))
        (t (event-convert-list (append modifiers (list key))))))

(defun terminal-keys--arrow (letter)
  "Return the arrow key for rxvt's lower-case LETTER, or nil."
  (and (<= ?a letter ?d) (alist-get (upcase letter) terminal-keys--by-letter)))

(defun terminal-keys--decode-csi (_prompt)
  "Return the keys for the CSI sequence just read; none if it is not known."
  (let* ((sequence current-key-remap-sequence)
         (final (aref sequence (1- (length sequence))))
         (numbers (mapcar #'string-to-number
                          (split-string (concat (substring sequence 2 -1)) ";")))
         (modifiers (append (terminal-keys--modifiers (cadr numbers))
                            (alist-get final terminal-keys--rxvt-suffixes)
                            (and (terminal-keys--arrow final) '(shift))))
         (key (cond ((eq final ?u) (terminal-keys--key-of-code (car numbers)))
                    ((or (eq final ?~) (assq final terminal-keys--rxvt-suffixes))
                     (alist-get (car numbers) terminal-keys--by-number))
                    ((<= (car numbers) 1)
                     (or (terminal-keys--arrow final)
                         (alist-get final terminal-keys--by-letter))))))
    (if key (vector (terminal-keys--event key modifiers)) [])))

(defun terminal-keys--make-map ()
  "Return a keymap that decodes the function keys of this terminal."
  (let ((map (make-sparse-keymap))
        (as-binding (lambda (entry) (cons (car entry) (vector (cdr entry))))))
    (fset 'terminal-keys--csi-parameters
          `(keymap ,@(mapcar (lambda (char) (cons char 'terminal-keys--csi-parameters))
                             "0123456789:;")
                   ,@(mapcar (lambda (char) (cons char #'terminal-keys--decode-csi))
                             (cons ?$ (number-sequence ?@ ?~)))))
    (define-key map "\e[" `(keymap ,@(mapcar as-binding terminal-keys--by-letter)
                                   ;; The Linux console's first five function keys.
                                   (?\[ keymap (?A . [f1]) (?B . [f2]) (?C . [f3]) (?D . [f4])
                                        (?E . [f5]))
                                   ,@(symbol-function 'terminal-keys--csi-parameters)))
    (define-key map "\eO" `(keymap ,@(mapcar as-binding terminal-keys--by-letter)
                                   ,@(mapcar as-binding terminal-keys--keypad)
                                   (?a . [C-up]) (?b . [C-down]) (?c . [C-right]) (?d . [C-left])))
    (dolist (key (terminal--function-keys))
      (unless (lookup-key map (car key))
        (define-key map (car key) (vector (cdr key)))))
    map))

(defun terminal-keys-install ()
  "Make `input-decode-map' decode the function keys of this terminal."
  (set-keymap-parent input-decode-map (terminal-keys--make-map)))

(provide 'terminal-keys)
;;; terminal-keys.el ends here
