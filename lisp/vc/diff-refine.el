;;; diff-refine.el --- Highlighting the words in which two texts differ  -*- lexical-binding: t -*-

;;; Commentary:

;; Shared by diffs and merge conflicts.  It also holds the faces of diffs.

;;; Code:

(defgroup diff-mode nil "Reading and applying patches." :group 'tools)

(defmacro diff--define-face (name doc light dark plain &rest common)
  "Define the face NAME with DOC, and the attributes COMMON.
It has the background LIGHT or DARK where there are many colours, and otherwise
the attributes PLAIN."
  (declare (indent 2))
  `(defface ,name '((default ,@common)
                    (((class color) (min-colors 88) (background light)) :background ,light)
                    (((class color) (min-colors 88) (background dark)) :background ,dark)
                    (t ,@plain))
     ,doc :group 'diff-mode))

(diff--define-face diff-header "The face of headers." "grey85" "grey45" (:weight bold) :extend t)
(diff--define-face diff-file-header "The face of the names of files."
  "grey75" "grey60" () :weight bold :extend t)
(diff--define-face diff-removed "The face of removed lines."
  "#ffeeee" "#553333" (:foreground "red") :extend t)
(diff--define-face diff-added "The face of added lines."
  "#eeffee" "#335533" (:foreground "green") :extend t)
(diff--define-face diff-refine-changed "The face of changed words."
  "#ffff55" "#aaaa22" (:inverse-video t))
(diff--define-face diff-refine-removed "The face of removed words."
  "#ffcccc" "#aa2222" (:inverse-video t))
(diff--define-face diff-refine-added "The face of added words."
  "#bbffbb" "#22aa22" (:inverse-video t))

(defface diff-changed '((t :extend t)) "The face of changed lines.")
(defface diff-context '((t :extend t)) "The face of unchanged lines.")
(defface diff-index '((t :inherit diff-file-header)) "The face of index lines.")
(defface diff-hunk-header '((t :inherit diff-header)) "The face of the header of a hunk.")
(defface diff-function '((t :inherit diff-header)) "The face of the function that a hunk is in.")
(defface diff-nonexistent '((t :inherit diff-file-header)) "The face of a missing file.")
(defface diff-indicator-removed '((t :inherit diff-removed)) "The face of a line's minus.")
(defface diff-indicator-added '((t :inherit diff-added)) "The face of a line's plus.")
(defface diff-indicator-changed '((t :inherit diff-changed)) "The face of a changed line's mark.")

(defconst diff-refine--limit 250000 "The most pairs of words that are compared.")

(defvar smerge-refine-ignore-whitespace t
  "Non-nil if differences in white space are not marked as changed words.")

(defun diff-refine--words (start end skip)
  "Return a vector of the words from START to END, each (TEXT START END).
With SKIP, leave out the first character of each line."
  (save-excursion
    (goto-char start)
    (let (words)
      (while (re-search-forward (if smerge-refine-ignore-whitespace
                                    "[[:alnum:]]+\\|[^ \t\n]"
                                  "[[:alnum:]]+\\|.")
                                end t)
        (unless (and skip (= (match-beginning 0) (pos-bol)))
          (push (list (match-string-no-properties 0) (match-beginning 0) (point)) words)))
      (vconcat (nreverse words)))))

(defun diff-refine--unmatched (old new)
  "Return the words of the vectors OLD and NEW that a longest common subsequence leaves out.
The value is a cons of two lists."
  (let* ((width (1+ (length new)))
         (table (make-vector (* (1+ (length old)) width) 0))
         (i (length old)) (j (length new))
         removed added)
    (dotimes (row i)
      (dotimes (column j)
        (let ((cell (+ (* row width) column)))
          (aset table (+ cell width 1)
                (if (equal (car (aref old row)) (car (aref new column)))
                    (1+ (aref table cell))
                  (max (aref table (1+ cell)) (aref table (+ cell width))))))))
    (while (> (+ i j) 0)
      (let ((cell (+ (* i width) j)))
        (cond ((and (> j 0) (= (aref table cell) (aref table (1- cell))))
               (push (aref new (setq j (1- j))) added))
              ((= (aref table cell) (aref table (- cell width)))
               (push (aref old (setq i (1- i))) removed))
              (t (setq i (1- i) j (1- j))))))
    (cons removed added)))

(defun diff-refine--mark (words properties)
  "Put overlays with the alist PROPERTIES on WORDS, joining those that only spaces part."
  (let (overlay)
    (pcase-dolist (`(,_ ,start ,end) words)
      (if (and overlay (string-match-p "\\` *\\'" (buffer-substring (overlay-end overlay) start)))
          (move-overlay overlay (overlay-start overlay) end)
        (setq overlay (make-overlay start end))
        (pcase-dolist (`(,property . ,value) (cons '(evaporate . t) properties))
          (overlay-put overlay property value))))))

;;;###autoload
(defun smerge-refine-regions (beg1 end1 beg2 end2 props-c &optional preproc props-r props-a)
  "Mark the words in which the text from BEG1 to END1 differs from that from BEG2 to END2.
The overlays get the alist PROPS-R in the first and PROPS-A in the second, or
else PROPS-C.  Non-nil PREPROC means that each line starts with a diff's mark."
  (save-match-data
    (let ((old (diff-refine--words beg1 end1 preproc))
          (new (diff-refine--words beg2 end2 preproc)))
      (when (<= (* (length old) (length new)) diff-refine--limit)
        (let ((unmatched (diff-refine--unmatched old new)))
          (diff-refine--mark (car unmatched) (or props-r props-c))
          (diff-refine--mark (cdr unmatched) (or props-a props-c)))))))

(provide 'diff-refine)
;;; diff-refine.el ends here
