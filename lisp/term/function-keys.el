;;; function-keys.el --- What unbound function keys stand for  -*- lexical-binding: t -*-

;;; Commentary:

;; A keypad key, or a key such as <return> that modern terminals can tell from
;; a control character, acts as its ordinary twin unless it has a binding.

;;; Code:

(defconst function-keys--twins
  '((backspace . ?\d) (delete . deletechar) (tab . ?\t) (return . ?\r) (linefeed . ?\n)
    (escape . ?\e) (clear . ?\f) (insertchar . insert) (S-tab . backtab)
    (?\C-@ . ?\C-\s)
    (M-backspace . ?\M-\d) (M-delete . ?\M-\d) (M-tab . ?\M-\t) (M-return . ?\M-\r)
    (M-linefeed . ?\M-\n) (M-escape . ?\M-\e) (M-clear . ?\M-\f)
    (kp-0 . ?0) (kp-1 . ?1) (kp-2 . ?2) (kp-3 . ?3) (kp-4 . ?4)
    (kp-5 . ?5) (kp-6 . ?6) (kp-7 . ?7) (kp-8 . ?8) (kp-9 . ?9)
    (kp-add . ?+) (kp-subtract . ?-) (kp-multiply . ?*) (kp-divide . ?/) (kp-decimal . ?.)
    (kp-separator . ?,) (kp-equal . ?=) (kp-enter . ?\r) (kp-space . ?\s) (kp-tab . ?\t)
    (kp-left . left) (kp-right . right) (kp-up . up) (kp-down . down) (kp-prior . prior)
    (kp-next . next) (kp-home . home) (kp-end . end) (kp-begin . begin)
    (kp-insert . insert) (kp-delete . deletechar))
  "Pairs of an event and the one that it acts as when it is not bound.")

(nconc function-key-map
       (mapcar (lambda (twin) (cons (car twin) (vector (cdr twin)))) function-keys--twins))

(provide 'function-keys)
;;; function-keys.el ends here
