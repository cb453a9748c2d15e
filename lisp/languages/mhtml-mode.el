;;; mhtml-mode.el --- Major mode for HTML with scripts and styles  -*- lexical-binding: t -*-

;;; Commentary:

;; The text of a script or style element is copied to a buffer in its own mode, and the
;; indentation or the faces found there are brought back.

;;; Code:

(require 'sgml-mode)

(defcustom mhtml-tag-relative-indent t
  "How scripts and styles are indented: t for a level inside their tag, nil for its column.
With `ignore' they start at the margin."
  :type '(choice (const t) (const nil) (const ignore)) :group 'sgml :safe #'symbolp)

(defconst mhtml--modes '(("script" . js-mode) ("style" . css-mode))
  "Alist from the name of an element to the mode of its text.")

(defun mhtml--part-at (pos)
  "The script or style that POS is in, as (MODE TAG START END), or nil."
  (pcase-let* ((`(,name . ,tag) (car (sgml-open-elements pos)))
               (mode (cdr (assoc name mhtml--modes))))
    (when mode
      (save-excursion
        (goto-char tag)
        (list mode tag (progn (looking-at sgml--tag-regexp) (match-end 0))
              (if (search-forward (concat "</" name) nil t) (match-beginning 0) (point-max)))))))

(defun mhtml--call-in-copy (mode start end function)
  "Call FUNCTION at the end of a buffer in MODE that holds the text from START to END."
  (let ((text (buffer-substring-no-properties start end))
        (inhibit-modification-hooks nil))
    (with-current-buffer (get-buffer-create (format " *mhtml %s*" mode) t)
      (unless (eq major-mode mode) (delay-mode-hooks (funcall mode)))
      ;; Only what differs is replaced, so that what the mode has parsed stays good.
      (let* ((order (compare-strings text nil nil (buffer-string) nil nil))
             (same (if (eq order t) (length text) (1- (abs order)))))
        (delete-region (1+ same) (point-max))
        (goto-char (point-max))
        (insert (substring text same)))
      (funcall function))))

(defun mhtml-indent-line ()
  "Indent this line as HTML, JavaScript or CSS."
  (interactive)
  (pcase-let ((`(,mode ,tag ,start ,end) (mhtml--part-at (pos-bol))))
    (if (or (not mode) (save-excursion (back-to-indentation) (and (>= (point) end) (not (eobp)))))
        (sgml-indent-line)
      (let ((prog-indentation-context
             (list (if (eq mhtml-tag-relative-indent 'ignore)
                       0
                     (+ (sgml--column tag) (if mhtml-tag-relative-indent sgml-basic-offset 0))))))
        (prog-indent-to (mhtml--call-in-copy mode start (min end (pos-eol))
                                             (lambda ()
                                               (funcall indent-line-function)
                                               (current-indentation))))))))

(defun mhtml--fontify-part (mode start from to)
  "Highlight from FROM to TO the text in MODE that begins at START."
  (pcase-dolist (`(,begin ,end ,properties)
                 (mhtml--call-in-copy
                  mode start to
                  (lambda ()
                    (font-lock-ensure (1+ (- from start)) (point-max))
                    (object-intervals (buffer-substring (1+ (- from start)) (point-max))))))
    (put-text-property (+ from begin) (+ from end) 'face (plist-get properties 'face))))

(defun mhtml--fontify-parts (limit)
  "Highlight the scripts and styles from point to LIMIT.  Return nil."
  (let ((case-fold-search t))
    (while (progn (pcase (mhtml--part-at (point))
                    (`(,mode ,_ ,start ,end)
                     (when (< (point) (min end limit))
                       (mhtml--fontify-part mode start (point) (min end limit))
                       (goto-char (min end limit)))))
                  (re-search-forward "<\\(?:script\\|style\\)[^<>]*>" limit t)))))

(defvar mhtml-font-lock-keywords `(,@html-font-lock-keywords (mhtml--fontify-parts))
  "The highlighting of `mhtml-mode'.")

;;;###autoload
(define-derived-mode mhtml-mode html-mode "HTML+"
  "Major mode for HTML, with its scripts and styles in their own languages."
  (setq-local indent-line-function #'mhtml-indent-line
              font-lock-defaults '(mhtml-font-lock-keywords nil t)))

;;;###autoload
(setq auto-mode-alist (cons '("\\.[sx]?html?\\'" . mhtml-mode) auto-mode-alist)
      magic-fallback-mode-alist
      (cons '("\\s-*<\\(?:!DOCTYPE +\\)?\\(?:html\\|HTML\\)" . mhtml-mode)
            magic-fallback-mode-alist))

(provide 'mhtml-mode)
;;; mhtml-mode.el ends here
