;;; subword.el --- Other ideas of what a word is  -*- lexical-binding: t -*-

;;; Commentary:

;; `subword-mode' splits identifiers at their capital letters, and `superword-mode' takes
;; a whole symbol as one word.  Both work through `find-word-boundary-function-table', so
;; every command that moves by words follows them.

;;; Code:

(defvar subword-forward-function #'subword-forward-internal
  "The function that moves forward over one word in these modes.")

(defvar subword-backward-function #'subword-backward-internal
  "The function that moves backward over one word in these modes.")

(defvar subword-mode-map (make-sparse-keymap)
  "The keymap of `subword-mode'.")

(defvar superword-mode-map subword-mode-map
  "The keymap of `superword-mode'.")

(defconst subword-find-word-boundary-function-table
  (make-char-table nil #'subword-find-word-boundary)
  "The value of `find-word-boundary-function-table' in these modes.")

(defun subword-setup-buffer ()
  "Make word motion in this buffer follow whichever of the two modes is on."
  (if (or (bound-and-true-p subword-mode) (bound-and-true-p superword-mode))
      (setq-local find-word-boundary-function-table subword-find-word-boundary-function-table)
    (kill-local-variable 'find-word-boundary-function-table)))

;;;###autoload
(define-minor-mode subword-mode
  "Treat each capitalized part of an identifier like NSGraphicsContext as a word."
  :lighter " ,"
  (when (and subword-mode (bound-and-true-p superword-mode))
    (superword-mode -1))
  (subword-setup-buffer))

;;;###autoload
(define-minor-mode superword-mode
  "Treat a whole symbol like snake_case_name as one word."
  :lighter " ²"
  (when (and superword-mode subword-mode)
    (subword-mode -1))
  (subword-setup-buffer))

;;;###autoload
(define-globalized-minor-mode global-subword-mode subword-mode (lambda () (subword-mode 1))
  :group 'convenience)

;;;###autoload
(define-globalized-minor-mode global-superword-mode superword-mode (lambda () (superword-mode 1))
  :group 'convenience)

(defun subword--boundary-p ()
  "Return non-nil if point, which is inside a word, is where one of its parts starts."
  (let ((case-fold-search nil))
    (and (looking-at-p "[[:upper:]]")
         (or (not (char-uppercase-p (char-before)))
             ;; The last capital of an abbreviation belongs to the part after it.
             (looking-at-p ".[[:lower:]]")))))

(defun subword--move-over-part (direction)
  "Move over one part of a word in DIRECTION, which is 1 or -1."
  (funcall (if (> direction 0) #'skip-syntax-forward #'skip-syntax-backward) "^w")
  (let ((limit (save-excursion (forward-word-strictly direction) (point))))
    (while (and (/= (point) limit)
                (progn (forward-char direction) (/= (point) limit))
                (not (subword--boundary-p))))))

(defun subword-forward-internal ()
  "Move forward over a symbol in `superword-mode', and else over a part of a word."
  (if superword-mode (forward-symbol 1) (subword--move-over-part 1)))

(defun subword-backward-internal ()
  "Move backward over a symbol in `superword-mode', and else over a part of a word."
  (if superword-mode (forward-symbol -1) (subword--move-over-part -1)))

(defun subword-find-word-boundary (pos limit)
  "Return the far end of the word whose character at POS is met on the way to LIMIT."
  (let ((find-word-boundary-function-table word-move-empty-char-table))
    (save-excursion
      (save-match-data
        (goto-char (if (< pos limit) pos (1+ pos)))
        (funcall (if (< pos limit) subword-forward-function subword-backward-function))
        (point)))))

(defmacro subword--define-commands (&rest entries)
  "Define commands that treat parts of words as words.  ENTRIES are (NAME WORD-COMMAND)."
  `(progn
     ,@(mapcar (pcase-lambda (`(,name ,command))
                 `(defun ,name (&optional arg)
                    ,(format "Like `%s' with ARG, but for the parts of words." command)
                    (interactive "^p")
                    (let ((find-word-boundary-function-table
                           subword-find-word-boundary-function-table))
                      (,command (or arg 1)))))
               entries)))

(subword--define-commands
 (subword-forward forward-word) (subword-backward backward-word)
 (subword-right right-word) (subword-left left-word) (subword-mark mark-word)
 (subword-kill kill-word) (subword-backward-kill backward-kill-word)
 (subword-transpose transpose-words) (subword-upcase upcase-word)
 (subword-downcase downcase-word) (subword-capitalize capitalize-word))

(provide 'subword)
;;; subword.el ends here
