;;; shr.el --- Showing HTML as text  -*- lexical-binding: t -*-

;;; Commentary:

;; Each element is inserted by its function `shr-tag-NAME', or as plain content.  Text is
;; filled as it goes in.  Style sheets are ignored and images show their descriptions.

;;; Code:

(require 'dom)
(require 'text-property-search)

(defgroup shr nil "Showing HTML as text." :group 'applications)

(defcustom shr-width nil "The width to fill to, or nil for the window's." :type 'sexp)
(defcustom shr-max-width 120 "The most of a window's width to use, or nil." :type 'sexp)
(defcustom shr-bullet "* " "What starts an item of a list." :type 'string)
(defcustom shr-hr-line ?- "The character of horizontal rules." :type 'character)

(defface shr-link '((t :inherit link)) "A link.")
(defface shr-strike-through '((t :strike-through t)) "Deleted text.")
(defface shr-code '((t :inherit fixed-pitch)) "Code.")

(defvar shr-external-rendering-functions nil "Tags, with functions to insert them instead.")
(defvar shr-base nil "The URL that links are relative to, or nil.")
(defvar shr-indentation 0 "The column where lines start.")
(defvar shr-folding-mode nil "`none' while white space is kept.")
(defvar shr-internal-width nil "The width being filled to.")

(defconst shr--faces
  '((bold b strong th dt) (italic i em cite var) (underline u ins) (shr-code code tt kbd samp)
    (shr-strike-through s del strike))
  "Faces, each with the tags of the elements that are shown in it.")

(defvar-keymap shr-map
  :doc "The keys on a link."
  "RET" #'shr-browse-url "v" #'shr-browse-url "<mouse-2>" #'shr-browse-url "w" #'shr-copy-url
  "TAB" #'shr-next-link "C-M-i" #'shr-previous-link)

(defun shr-ensure-newline ()
  "End the line, unless it is empty."
  (delete-region (point) (progn (skip-chars-backward " ") (point)))
  (unless (bolp) (insert "\n")))

(defun shr-ensure-paragraph ()
  "See that an empty line comes before point, unless nothing does."
  (shr-ensure-newline)
  (unless (or (bobp) (eq (char-before (1- (point))) ?\n)) (insert "\n")))

(defun shr-indent ()
  "At the start of a line, insert the indentation."
  (when (bolp) (insert-char ?\s shr-indentation)))

(defun shr-insert (text)
  "Insert TEXT, with its white space collapsed and its lines filled."
  (if (eq shr-folding-mode 'none)
      (dolist (line (string-lines text nil t)) (shr-indent) (insert line))
    (let ((first t))
      (dolist (word (split-string text "[ \t\r\n]+"))
        (unless (or first (bolp) (eq (char-before) ?\s)) (insert " "))
        (setq first nil)
        (unless (equal word "")
          (when (and (eq (char-before) ?\s) (> (current-column) shr-indentation)
                     (> (+ (current-column) (string-width word)) shr-internal-width))
            (shr-ensure-newline))
          (shr-indent)
          (insert (string-replace "\u00a0" " " word)))))))

(defun shr-generic (dom)
  "Insert the content of DOM."
  (dolist (child (dom-children dom))
    (if (stringp child) (shr-insert child) (shr-descend child))))

(defun shr-fontize-dom (dom &rest types)
  "Insert the content of DOM in the faces TYPES."
  (let ((start (point)))
    (shr-generic dom)
    (dolist (face types) (add-face-text-property (min start (point)) (point) face t))))

(defun shr--block (dom separator &optional indentation face)
  "Insert DOM between calls of SEPARATOR, INDENTATION columns further in and in FACE."
  (funcall separator)
  (let ((shr-indentation (+ shr-indentation (or indentation 0))))
    (apply #'shr-fontize-dom dom (ensure-list face)))
  (funcall separator))

(defun shr-descend (dom)
  "Insert the element DOM."
  (let* ((tag (dom-tag dom))
         (function (or (alist-get tag shr-external-rendering-functions)
                       (intern-soft (format "shr-tag-%s" tag))))
         (face (car (seq-find (lambda (entry) (memq tag (cdr entry))) shr--faces))))
    (cond ((functionp function) (funcall function dom))
          ((memq tag '(comment script style title template)))
          ((memq tag '(h1 h2 h3 h4 h5 h6)) (shr--block dom #'shr-ensure-paragraph 0 'bold))
          ((memq tag '(p dl figure)) (shr--block dom #'shr-ensure-paragraph))
          ((memq tag '(div dt section article header footer nav main aside form))
           (shr--block dom #'shr-ensure-newline 0 face))
          (t (apply #'shr-fontize-dom dom (ensure-list face))))))

(defun shr-expand-url (url &optional base)
  "Return URL made absolute against BASE or `shr-base'."
  (if-let* ((base (or base shr-base))) (url-expand-file-name url base) url))

(defun shr-urlify (start url &optional title)
  "Make the text from START to point a link to URL, described by TITLE."
  (add-face-text-property start (point) 'shr-link t)
  (add-text-properties start (point) (list 'shr-url url 'help-echo (or title url) 'keymap shr-map
                                           'mouse-face (list 'highlight) 'follow-link t)))

(defun shr-tag-a (dom)
  "Insert the link DOM."
  (let ((start (point)))
    (shr-generic dom)
    (when-let* ((url (dom-attr dom 'href)))
      (shr-urlify (min start (point)) (shr-expand-url url) (dom-attr dom 'title)))))

(defun shr-tag-base (dom)
  "Make links relative to what DOM names."
  (setq shr-base (or (dom-attr dom 'href) shr-base)))

(defun shr-tag-img (dom &optional _url)
  "Insert the description of the image DOM."
  (shr-insert (or (dom-attr dom 'alt) "*")))

(defun shr-tag-br (_dom)
  "Break the line."
  (if (bolp) (shr-ensure-paragraph) (shr-ensure-newline)))

(defun shr-tag-hr (_dom)
  "Insert a rule."
  (shr-ensure-newline)
  (insert (make-string shr-internal-width shr-hr-line) "\n"))

(defun shr-tag-pre (dom)
  "Insert DOM with its white space."
  (let ((shr-folding-mode 'none)) (shr--block dom #'shr-ensure-newline)))

(defun shr-tag-blockquote (dom)
  "Insert the quotation DOM."
  (shr--block dom #'shr-ensure-paragraph 4))

(defun shr-tag-dd (dom)
  "Insert the definition DOM."
  (shr--block dom #'shr-ensure-newline 4))

(defun shr--list (dom number)
  "Insert the items of DOM, numbered from NUMBER or with bullets if that is nil."
  (shr-ensure-paragraph)
  (dolist (item (dom-non-text-children dom))
    (let ((bullet (if number (format "%d " number) shr-bullet)))
      (shr-ensure-newline)
      (shr-indent)
      (insert bullet)
      (let ((shr-indentation (+ shr-indentation (string-width bullet)))) (shr-descend item))
      (when number (setq number (1+ number)))))
  (shr-ensure-paragraph))

(defun shr-tag-ul (dom)
  "Insert the list DOM."
  (shr--list dom nil))

(defun shr-tag-ol (dom)
  "Insert the numbered list DOM."
  (shr--list dom (string-to-number (or (dom-attr dom 'start) "1"))))

(defun shr--rows (dom)
  (mapcan (lambda (child) (if (eq (dom-tag child) 'tr) (list child) (shr--rows child)))
          (dom-non-text-children dom)))

(defun shr--cell-lines (cell width)
  (with-temp-buffer
    (let ((shr-internal-width width) (shr-indentation 0)) (shr-descend cell))
    (split-string (string-trim (buffer-string)) "\n")))

(defun shr-tag-table (dom)
  "Insert the table DOM, with each column no wider than its share."
  (let* ((rows (mapcar #'dom-non-text-children (shr--rows dom)))
         (count (apply #'max 1 (mapcar #'length rows)))
         (share (max 1 (- (/ (- shr-internal-width shr-indentation) count) 2)))
         (grid (mapcar (lambda (row) (mapcar (lambda (cell) (shr--cell-lines cell share)) row))
                       rows))
         (widths (mapcar (lambda (index)
                           (apply #'max 0
                                  (mapcan (lambda (row) (mapcar #'string-width (nth index row)))
                                          grid)))
                         (number-sequence 0 (1- count)))))
    (shr-ensure-paragraph)
    (dolist (row grid)
      (dotimes (line (apply #'max 0 (mapcar #'length row)))
        (shr-indent)
        (seq-mapn (lambda (cell width)
                    (insert (truncate-string-to-width (or (nth line cell) "") (+ width 2)
                                                      nil ?\s)))
                  row widths)
        (shr-ensure-newline)))
    (shr-ensure-paragraph)))

;;;###autoload
(defun shr-insert-document (dom)
  "Insert the parsed HTML DOM as text."
  (let ((shr-internal-width (or shr-width (min (1- (window-body-width))
                                               (or shr-max-width most-positive-fixnum))))
        (shr-base shr-base))
    (when dom (shr-descend dom))
    (shr-ensure-newline)
    (when (looking-back "\n\n" (max (point-min) (- (point) 2))) (delete-char -1))))

;;;###autoload
(defun shr-render-region (begin end &optional _buffer)
  "Replace the HTML from BEGIN to END with how it reads."
  (interactive "r")
  (let ((dom (libxml-parse-html-region begin end)))
    (delete-region begin end)
    (goto-char begin)
    (shr-insert-document dom)))

(defun shr-render-buffer (buffer)
  "Show how the HTML in BUFFER reads."
  (interactive (list (current-buffer)))
  (let ((dom (with-current-buffer buffer (libxml-parse-html-region))))
    (pop-to-buffer "*html*")
    (erase-buffer)
    (save-excursion (shr-insert-document dom))))

(defun shr--url-at-point ()
  (or (get-text-property (point) 'shr-url) (user-error "No link under point")))

(defun shr-browse-url (&rest _)
  "Open the link at point in a browser."
  (interactive)
  (when (mouse-event-p last-nonmenu-event) (mouse-set-point last-nonmenu-event))
  (browse-url (shr--url-at-point)))

(defun shr-copy-url (url)
  "Put URL, that of the link at point, in the kill ring."
  (interactive (list (shr--url-at-point)))
  (kill-new url)
  (message "Copied %s" url))

(defun shr-next-link ()
  "Move to the next link."
  (interactive)
  (goto-char (prop-match-beginning (or (text-property-search-forward 'shr-url nil nil t)
                                       (user-error "No next link")))))

(defun shr-previous-link ()
  "Move to the previous link."
  (interactive)
  (or (text-property-search-backward 'shr-url nil nil t) (user-error "No previous link")))

(provide 'shr)
;;; shr.el ends here
