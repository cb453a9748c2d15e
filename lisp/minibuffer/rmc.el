;;; rmc.el --- Questions with several answers  -*- lexical-binding: t -*-

;;; Commentary:

;; `read-multiple-choice' offers named answers, each picked by one key.

;;; Code:

(defface read-multiple-choice-face '((t :inherit (help-key-binding underline) :weight bold))
  "The face of the key within the name of an answer."
  :group 'minibuffer)

(defun rmc--label (choice)
  "Return the name of CHOICE with its key marked."
  (let* ((name (copy-sequence (nth 1 choice)))
         (key (single-key-description (car choice)))
         (index (and (length= key 1) (string-search key name))))
    (if (not index)
        (format "[%s] %s" (propertize key 'face 'read-multiple-choice-face) name)
      (put-text-property index (1+ index) 'face 'read-multiple-choice-face name)
      name)))

(defun rmc--show-help (prompt choices help-string name)
  "Explain the CHOICES for PROMPT, or show HELP-STRING, in the buffer called NAME."
  (with-output-to-temp-buffer name
    (princ (or help-string
               (concat prompt "\n\n"
                       (mapconcat (lambda (choice)
                                    (format "%s: %s%s\n" (single-key-description (car choice))
                                            (nth 1 choice)
                                            (if (nth 2 choice)
                                                (concat "\n   " (nth 2 choice))
                                              "")))
                                  choices ""))))))

(defun rmc--read-key (prompt choices help-string show-help)
  "Read the key of one of CHOICES; see `read-multiple-choice' for PROMPT, HELP-STRING, SHOW-HELP."
  (let* ((question (format "%s (%s): " prompt
                           (concat (mapconcat #'rmc--label choices ", ")
                                   (and (not show-help) ", ?"))))
         (name (if (stringp show-help) show-help "*Multiple Choice Help*"))
         (cursor-in-echo-area t)
         complaint choice)
    (unwind-protect
        (save-window-excursion
          (when show-help (rmc--show-help prompt choices help-string name))
          (while (not choice)
            (let* ((key (read-event (concat complaint question)))
                   (action (lookup-key query-replace-map (vector key) t)))
              (setq complaint nil)
              (cond ((setq choice (assq key choices)))
                    ((eql key -1) (error "Keyboard macro ended in the middle of a question"))
                    ((memq action '(recenter scroll-up scroll-down scroll-other-window
                                             scroll-other-window-down))
                     (ignore-errors (funcall action)))
                    (t (unless (memq key '(?? ?\C-h))
                         (ding)
                         (setq complaint "Invalid choice.  "))
                       (rmc--show-help prompt choices help-string name))))))
      (when (get-buffer name)
        (kill-buffer name)))
    choice))

;;;###autoload
(defun read-multiple-choice (prompt choices &optional help-string show-help long-form)
  "Ask PROMPT, and return the element of CHOICES that the user picks.
Each is (KEY NAME [DESCRIPTION]).  Typing ? shows the descriptions, or HELP-STRING.
SHOW-HELP shows them at once, in a buffer of that name if it is a string.
With LONG-FORM the user types a name, with completion."
  (if (not long-form)
      (rmc--read-key prompt choices help-string show-help)
    (let* ((names (mapcar #'cadr choices))
           (name (completing-read (format "%s (%s) " prompt (string-join names "/")) names nil t)))
      (seq-find (lambda (choice) (equal (cadr choice) name)) choices))))

(provide 'rmc)
;;; rmc.el ends here
