;;; word-motion.el --- Moving by words, symbols and runs of one syntax  -*- lexical-binding: t -*-

;;; Commentary:

;; `forward-word' itself is a primitive.

;;; Code:

(defconst word-move-empty-char-table (make-char-table nil)
  "A value for `find-word-boundary-function-table' that leaves words to the syntax table.")

(defun backward-word (&optional arg)
  "Move backward over ARG words, or forward if ARG is negative.
Return t, or nil if the edge of the buffer or of a field stopped the motion."
  (interactive "^p")
  (forward-word (- (or arg 1))))

(defun right-word (&optional n)
  "Move N words to the right."
  (interactive "^p")
  (forward-word n))

(defun left-word (&optional n)
  "Move N words to the left."
  (interactive "^p")
  (backward-word n))

(defun forward-word-strictly (&optional arg)
  "Move forward over ARG words, whatever modes like `subword-mode' call a word."
  (let ((find-word-boundary-function-table word-move-empty-char-table))
    (forward-word arg)))

(defun backward-word-strictly (&optional arg)
  "Move backward over ARG words, whatever modes like `subword-mode' call a word."
  (forward-word-strictly (- (or arg 1))))

(defun forward-symbol (arg)
  "Move forward over ARG symbols, or backward if ARG is negative."
  (interactive "^p")
  (let ((regexp "\\(\\sw\\|\\s_\\)+"))
    (if (>= arg 0)
        (re-search-forward regexp nil 'move arg)
      (dotimes (_ (- arg))
        (when (re-search-backward regexp nil 'move)
          (skip-syntax-backward "w_"))))))

(defun forward-whitespace (arg)
  "Move forward past ARG runs of blanks or single newlines; backward if negative."
  (interactive "^p")
  (let ((regexp "[ \t]+\\|\n"))
    (if (>= arg 0)
        (re-search-forward regexp nil 'move arg)
      (dotimes (_ (- arg))
        (when (and (re-search-backward regexp nil 'move) (not (eolp)))
          (skip-chars-backward " \t"))))))

(defun forward-same-syntax (&optional arg)
  "Move forward over ARG runs of characters of one syntax class; backward if negative."
  (interactive "^p")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (if (> arg 0)
        (skip-syntax-forward (string (char-syntax (following-char))))
      (skip-syntax-backward (string (char-syntax (preceding-char)))))))

(defun forward-to-word (&optional arg)
  "Move to the start of the ARGth next word, or if ARG is negative to an earlier word's end."
  (interactive "^p")
  (setq arg (or arg 1))
  (when (re-search-forward (if (> arg 0) "\\W\\<" "\\>\\W") nil 'move arg) (point)))

(defun backward-to-word (&optional arg)
  "Move to the end of the ARGth previous word."
  (interactive "^p")
  (forward-to-word (- (or arg 1))))

(define-key esc-map "f" #'forward-word)
(define-key esc-map "b" #'backward-word)
(define-key esc-map [right] #'forward-word)
(define-key esc-map [left] #'backward-word)
(define-key global-map [C-right] #'right-word)
(define-key global-map [C-left] #'left-word)
(define-key global-map [M-right] #'right-word)
(define-key global-map [M-left] #'left-word)

(provide 'word-motion)
;;; word-motion.el ends here
