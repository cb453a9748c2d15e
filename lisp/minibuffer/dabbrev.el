;;; dabbrev.el --- Expanding a word from the text around it  -*- lexical-binding: t -*-

;;; Commentary:

;; The start of a word is completed to a longer word found before point, then
;; after it, and then in other buffers.

;;; Code:

(defgroup dabbrev nil
  "Expanding a word from the text around it."
  :group 'convenience)

(defcustom dabbrev-case-fold-search 'case-fold-search
  "Non-nil to ignore case when searching; `case-fold-search' means as that variable says."
  :type '(choice boolean (const case-fold-search)))

(defcustom dabbrev-case-replace 'case-replace
  "Non-nil to give an expansion the case of what was typed; `case-replace' follows that."
  :type '(choice boolean (const case-replace)))

(defcustom dabbrev-upcase-means-case-search nil
  "Non-nil if a capital in what was typed makes the search heed case."
  :type 'boolean)

(defcustom dabbrev-abbrev-char-regexp nil
  "A regexp for a character of a word; nil means word and symbol constituents."
  :type '(choice regexp (const nil)))

(defcustom dabbrev-backward-only nil
  "Non-nil to look only before point in the current buffer."
  :type 'boolean)

(defcustom dabbrev-limit nil
  "How many characters from point to look in the current buffer, or nil for no limit."
  :type '(choice natnum (const nil)))

(defcustom dabbrev-check-other-buffers t
  "Non-nil to look in other buffers too, those of the same major mode first."
  :type 'boolean)

(defcustom dabbrev-check-all-buffers t
  "Non-nil to look also in buffers of other major modes."
  :type 'boolean)

(defcustom dabbrev-ignored-buffer-names '("*Messages*" "*Buffer List*")
  "The names of buffers that are not searched."
  :type '(repeat string))

(defcustom dabbrev-ignored-buffer-regexps nil
  "Regexps for the names of buffers that are not searched."
  :type '(repeat regexp))

(defvar dabbrev--session nil
  "The expansion in progress: (START TYPED NEXT), where NEXT returns another word or nil.")

(defvar dabbrev--source nil "A marker after the place where the last expansion was found.")

(defun dabbrev--char ()
  "Return the regexp for one character of a word."
  (format "\\(?:%s\\)" (or dabbrev-abbrev-char-regexp "\\sw\\|\\s_")))

(defun dabbrev--start ()
  "Return the start of the word that ends at point."
  (save-excursion
    (while (and (> (point) (minibuffer-prompt-end))
                (save-excursion (backward-char) (looking-at-p (dabbrev--char))))
      (backward-char))
    (point)))

(defun dabbrev--ignore-case-p (typed)
  "Return non-nil if expansions of TYPED are sought without regard to case."
  (and (if (eq dabbrev-case-fold-search 'case-fold-search)
           case-fold-search
         dabbrev-case-fold-search)
       (or (not dabbrev-upcase-means-case-search) (equal typed (downcase typed)))))

(defun dabbrev--other-buffers ()
  "Return the other buffers to search, in order."
  (let ((mode major-mode)
        alike others)
    (dolist (buffer (and dabbrev-check-other-buffers (remq (current-buffer) (buffer-list))))
      (let ((name (buffer-name buffer)))
        (cond ((or (string-prefix-p " " name) (member name dabbrev-ignored-buffer-names)
                   (seq-some (lambda (regexp) (string-match-p regexp name))
                             dabbrev-ignored-buffer-regexps)))
              ((eq (buffer-local-value 'major-mode buffer) mode) (push buffer alike))
              (dabbrev-check-all-buffers (push buffer others)))))
    (nreverse (append others alike))))

(defun dabbrev--find (typed place backward limit)
  "Return the next longer word that starts with TYPED, moving the marker PLACE past it.
Search BACKWARD if that is non-nil, and no further than LIMIT."
  (with-current-buffer (marker-buffer place)
    (save-excursion
      (goto-char place)
      (let ((regexp (concat (regexp-quote typed) (dabbrev--char) "+"))
            word)
        (while (and (not word)
                    (funcall (if backward #'search-backward #'search-forward) typed limit t))
          (set-marker place (point))
          (save-excursion
            (goto-char (match-beginning 0))
            (when (and (= (dabbrev--start) (point)) (looking-at regexp))
              (setq word (match-string-no-properties 0)
                    dabbrev--source (copy-marker (match-end 0))))))
        word))))

(defun dabbrev-generator (typed start &optional scope)
  "Return a function that gives each expansion of TYPED once, nearest first, and then nil.
TYPED begins at START.  SCOPE is `backward', `forward', `here', `others' or nil for all."
  (let* ((fold (dabbrev--ignore-case-p typed))
         (reach (lambda (from sign) (and dabbrev-limit (+ from (* sign dabbrev-limit)))))
         (places `(,@(and (memq scope '(nil here backward))
                          `((,(copy-marker start) t ,(funcall reach start -1))))
                   ,@(and (memq scope '(nil here forward)) (not dabbrev-backward-only)
                          `((,(copy-marker (point) t) nil ,(funcall reach (point) 1))))
                   ,@(and (memq scope '(nil others))
                          (mapcar (lambda (buffer)
                                    (with-current-buffer buffer (list (point-min-marker) nil nil)))
                                  (dabbrev--other-buffers)))))
         (seen (make-hash-table :test #'equal)))
    (lambda ()
      (let ((case-fold-search fold)
            word)
        (while (and places (not word))
          (setq word (and (marker-buffer (caar places))
                          (apply #'dabbrev--find typed (car places))))
          (cond ((null word) (pop places))
                ((gethash word seen) (setq word nil))
                (t (puthash word t seen))))
        word))))

(defun dabbrev--adapt-case (word typed)
  "Return WORD in the case that TYPED suggests, unless its own case is mixed."
  (let ((rest (substring word 1)))
    (cond ((not (and (if (eq dabbrev-case-replace 'case-replace) case-replace dabbrev-case-replace)
                     (or (equal rest (downcase rest)) (equal rest (upcase rest)))))
           word)
          ((equal typed (substring word 0 (length typed))) word)
          ((and (length> typed 1) (equal typed (upcase typed))) (upcase word))
          (t (concat typed (downcase (substring word (length typed))))))))

(defun dabbrev--copy-next-word ()
  "Insert the word that follows the last expansion where it was found."
  (let ((text (with-current-buffer (marker-buffer dabbrev--source)
                (save-excursion
                  (goto-char dabbrev--source)
                  (unless (re-search-forward (concat (dabbrev--char) "+") nil t)
                    (user-error "No further words to copy"))
                  (prog1 (buffer-substring-no-properties dabbrev--source (point))
                    (set-marker dabbrev--source (point)))))))
    (delete-char -1)
    (insert text)
    (setq dabbrev--session (list (copy-marker (point)) "" #'ignore))))

;;;###autoload
(defun dabbrev-expand (arg)
  "Expand the word before point to the nearest longer one; repeat for others.
A positive ARG takes the ARGth before point, and a negative one looks after it.
After an expansion and a space, copy the word that followed it."
  (interactive "*P")
  (let* ((again (and dabbrev--session (eq last-command this-command) (not arg)))
         (count (if arg (prefix-numeric-value arg) 1))
         (start (dabbrev--start)))
    (if (and (not again) (= start (point)))
        (if (and dabbrev--source (marker-buffer dabbrev--source) (eq (char-before) ?\s))
            (dabbrev--copy-next-word)
          (user-error "No possible abbreviation preceding point"))
      (unless again
        (let ((typed (buffer-substring-no-properties start (point))))
          (setq dabbrev--session
                (list (copy-marker start) typed
                      (dabbrev-generator typed start
                                         (and arg (if (< count 0) 'forward 'backward)))))))
      (pcase-let ((`(,from ,typed ,next) dabbrev--session)
                  (word nil))
        (dotimes (_ (max 1 (abs count)))
          (setq word (funcall next)))
        (completion--replace (+ from 0) (point) (if word (dabbrev--adapt-case word typed) typed))
        (unless word
          (setq dabbrev--session nil)
          (user-error "No%s dynamic expansion for `%s' found" (if again " further" "") typed))))))

(defun dabbrev--completion-data (scope)
  "Return the completions of the word before point within SCOPE, as `dabbrev-capf' does."
  (let* ((start (dabbrev--start))
         (typed (buffer-substring-no-properties start (point)))
         (next (and (< start (point)) (dabbrev-generator typed start scope)))
         words word)
    (while (and next (setq word (funcall next)))
      (push (dabbrev--adapt-case word typed) words))
    (and words (list start (point) (delete-dups (nreverse words))))))

;;;###autoload
(defun dabbrev-capf ()
  "Offer the expansions of the word before point, for `completion-at-point-functions'."
  (dabbrev--completion-data nil))

;;;###autoload
(defun dabbrev-completion (&optional arg)
  "Complete the word before point from this buffer's words; with ARG, from all buffers."
  (interactive "*P")
  (apply #'completion-in-region
         (or (dabbrev--completion-data (if arg nil 'here))
             (user-error "No dynamic expansion found"))))

;;;###autoload (keymap-set esc-map "/" #'dabbrev-expand)
;;;###autoload (keymap-set esc-map "C-/" #'dabbrev-completion)

(provide 'dabbrev)
;;; dabbrev.el ends here
