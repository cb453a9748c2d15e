;;; char-fold.el --- Matching regardless of accents and variants  -*- lexical-binding: t -*-

;;; Commentary:

;; A character also matches those whose Unicode decomposition is that character plus
;; marks, and a run of characters matches a ligature of them.

;;; Code:

(defun char-fold--set-option (option value)
  "Give OPTION the default VALUE, and have the table built afresh."
  (set-default option value)
  (when (featurep 'char-fold)
    (char-fold-update-table)))

(defcustom char-fold-include
  '((?\" "＂" "“" "”" "„" "⹂" "〞" "‟" "❞" "❝" "❠"
         "〝" "〟" "🙷" "🙶" "🙸" "«" "»")
    (?' "❟" "❛" "❜" "‘" "’" "‚" "‛" "❮" "❯" "‹" "›")
    (?` "❛" "‘" "‛" "❮" "‹")
    (?ß "ss") (?ι "ΐ") (?υ "ΰ"))
  "Further equivalences, as elements (CHAR STRING...)."
  :type '(alist :key-type character :value-type (repeat string))
  :set #'char-fold--set-option
  :group 'isearch)

(defcustom char-fold-exclude '((?и "й"))
  "Equivalences to leave out, as elements (CHAR STRING...)."
  :type '(alist :key-type character :value-type (repeat string))
  :set #'char-fold--set-option
  :group 'isearch)

(defcustom char-fold-symmetric nil
  "Non-nil means that an accented character also matches the plain one and its other forms."
  :type 'boolean
  :set #'char-fold--set-option
  :group 'isearch)

(defcustom char-fold-override nil
  "Non-nil means that `char-fold-include' gives the only equivalences."
  :type 'boolean
  :set #'char-fold--set-option
  :group 'isearch)

(defconst char-fold--decomposable-ranges
  '((#xa0 . #x33ff) (#xfb00 . #xffef) (#x1d400 . #x1d7ff) (#x1f100 . #x1f2ff))
  "The ranges in which characters have decompositions, apart from Hangul and ideographs.")

(defconst char-fold--longest-ligature 4
  "The most characters that are tried together as the parts of one.")

(defvar char-fold-table nil
  "A char-table of the regexp for each character, filled in as they are needed.")

(defvar char-fold--equivalents nil
  "A hash table of the other strings that each character matches.")

(defvar char-fold--ligatures nil
  "A hash table from strings of several characters to those single ones that stand for them.")

(defun char-fold--decomposition (char)
  "Return the characters that CHAR is finally made of."
  (let ((parts (get-char-code-property char 'decomposition)))
    (when (symbolp (car parts))
      (pop parts))
    (if (or (null parts) (equal parts (list char)))
        (list char)
      (mapcan #'char-fold--decomposition parts))))

(defun char-fold--base (parts)
  "Return the one of PARTS that the others only adorn, or nil if there is no such."
  (let ((bases (string-to-list (replace-regexp-in-string "[^[:alnum:]]\\|[\u0300-\u036f]" ""
                                                         (concat parts) t t))))
    (cond ((null (cdr parts)) (car parts))
          ((null (cdr bases)) (car bases)))))

(defun char-fold--collect-decompositions (equivalents)
  "Add to the hash table EQUIVALENTS the strings that each character matches by decomposition."
  (pcase-dolist (`(,from . ,to) char-fold--decomposable-ranges)
    (dolist (char (number-sequence from to))
      (let ((parts (char-fold--decomposition char)))
        (unless (equal parts (list char))
          (when (cdr parts)
            (push (concat parts) (gethash char equivalents))
            (push (string char) (gethash (concat parts) char-fold--ligatures)))
          (when-let* ((base (char-fold--base parts)))
            (push (string char) (gethash base equivalents))
            (push (concat parts) (gethash base equivalents))))))))

(defun char-fold--make-symmetric (equivalents)
  "Make each character in a set of EQUIVALENTS match all of that set."
  (maphash (lambda (char strings)
             (dolist (string strings)
               (if (= (length string) 1)
                   (setf (gethash (aref string 0) equivalents)
                         (append (list (string char)) strings
                                 (gethash (aref string 0) equivalents)))
                 (push (string char) (gethash string char-fold--ligatures)))))
           (copy-hash-table equivalents)))

(defun char-fold-update-table ()
  "Build `char-fold-table' from Unicode's decompositions and the options."
  (let ((equivalents (make-hash-table)))
    (setq char-fold--ligatures (make-hash-table :test #'equal)
          char-fold-table (make-char-table 'char-fold-table))
    (unless char-fold-override
      (char-fold--collect-decompositions equivalents))
    (pcase-dolist (`(,char . ,strings) char-fold-include)
      (setf (gethash char equivalents) (append strings (gethash char equivalents))))
    (pcase-dolist (`(,char . ,strings) char-fold-exclude)
      (setf (gethash char equivalents)
            (and strings (seq-difference (gethash char equivalents) strings))))
    (when char-fold-symmetric
      (char-fold--make-symmetric equivalents))
    (setq char-fold--equivalents equivalents)))

(defun char-fold--char-regexp (char)
  "Return the regexp for CHAR and its equivalents.  A space is left for lax matching."
  (cond ((= char ?\s) " ")
        ((aref char-fold-table char))
        ((aset char-fold-table char
               (regexp-opt (cons (string char) (gethash char char-fold--equivalents)))))))

(defun char-fold--ligature-at (string start)
  "Return (END . LIGATURES) for the longest part of STRING from START that has any."
  (let ((end (min (length string) (+ start char-fold--longest-ligature))))
    (while (and (> end (1+ start)) (not (gethash (substring string start end)
                                                 char-fold--ligatures)))
      (setq end (1- end)))
    (cons end (gethash (substring string start end) char-fold--ligatures))))

;;;###autoload
(defun char-fold-to-regexp (string &optional _lax from)
  "Return a regexp for STRING, from index FROM on, that also matches variants of its characters."
  (unless char-fold-table
    (char-fold-update-table))
  (let ((start (or from 0))
        (parts nil))
    (while (< start (length string))
      (pcase-let* ((`(,end . ,ligatures) (char-fold--ligature-at string start))
                   (separate (mapconcat #'char-fold--char-regexp (substring string start end) "")))
        (push (if ligatures (format "\\(?:%s\\|%s\\)" separate (regexp-opt ligatures)) separate)
              parts)
        (setq start end)))
    (apply #'concat (nreverse parts))))

;;;###autoload
(defun char-fold-search-forward (string &optional bound noerror count)
  "Like `search-forward' with BOUND, NOERROR and COUNT, folding the characters of STRING."
  (interactive "sSearch: ")
  (re-search-forward (char-fold-to-regexp string) bound noerror count))

;;;###autoload
(defun char-fold-search-backward (string &optional bound noerror count)
  "Like `search-backward' with BOUND, NOERROR and COUNT, folding the characters of STRING."
  (interactive "sSearch: ")
  (re-search-backward (char-fold-to-regexp string) bound noerror count))

(provide 'char-fold)
;;; char-fold.el ends here
