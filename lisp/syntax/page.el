;;; page.el --- Moving by pages  -*- lexical-binding: t -*-

;;; Commentary:

;; Pages are the stretches of text between matches for `page-delimiter'.

;;; Code:

(defcustom page-delimiter "^\f"
  "A regexp for what separates pages."
  :type 'regexp
  :safe #'stringp
  :group 'paragraphs)

(defun page--backward ()
  "Move to the start of this page, or of the previous one if already there."
  (when (looking-back page-delimiter (pos-bol 0))
    (goto-char (match-beginning 0)))
  (unless (bobp)
    (forward-char -1)
    (when (re-search-backward page-delimiter nil 'move)
      (goto-char (match-end 0)))))

(defun forward-page (&optional count)
  "Move forward past COUNT page delimiters; backward if COUNT is negative."
  (interactive "p")
  (setq count (or count 1))
  (dotimes (_ (abs count))
    (if (< count 0)
        (page--backward)
      (when (looking-at page-delimiter)
        (goto-char (max (match-end 0) (1+ (point)))))
      (re-search-forward page-delimiter nil 'move))))

(defun backward-page (&optional count)
  "Move backward to the start of a page, COUNT times; forward if COUNT is negative."
  (interactive "p")
  (forward-page (- (or count 1))))

(defun page--bounds (offset)
  "Return (START . END) of the page OFFSET pages after this one, with its closing delimiter."
  (save-excursion
    (unless (= offset 0)
      (forward-page (if (or (> offset 0) (looking-back page-delimiter (pos-bol))) offset
                      (1- offset))))
    (forward-page)
    (cons (save-excursion (forward-page -1) (point)) (point))))

(defun mark-page (&optional arg)
  "Put point at the start of this page and the mark at its end.
With ARG, use the page that many after this one."
  (interactive "P")
  (pcase-let ((`(,start . ,end) (page--bounds (if arg (prefix-numeric-value arg) 0))))
    (push-mark end t t)
    (goto-char start)))

(defun narrow-to-page (&optional arg)
  "Narrow to this page, or to the one ARG pages after it."
  (interactive "P")
  (widen)
  (save-excursion
    (pcase-let ((`(,start . ,end) (page--bounds (if arg (prefix-numeric-value arg) 0))))
      (goto-char end)
      (when (and (looking-back page-delimiter start) (> (match-beginning 0) start))
        (setq end (match-beginning 0)))
      (goto-char start)
      ;; The rest of the delimiter's line is no part of the page if it is empty.
      (when (and (eolp) (not (bobp)))
        (forward-line 1))
      (narrow-to-region (min (point) end) end))))
(put 'narrow-to-page 'disabled t)

(defun count-lines-page ()
  "Say how many lines this page has, and how many are before and after point."
  (interactive)
  (pcase-let* ((`(,start . ,page-end) (page--bounds 0))
               (end (save-excursion
                      (goto-char page-end)
                      (if (looking-back page-delimiter start) (match-beginning 0) page-end)))
               (total (count-lines start end)))
    (message "Page has %d %s (%d + %d)" total (if (= total 1) "line" "lines")
             (count-lines start (point)) (count-lines (point) end))))

(defun what-page ()
  "Say which page point is on, and which line of that page."
  (interactive)
  (save-restriction
    (widen)
    (let ((origin (point))
          (page 1)
          (start (point-min)))
      (save-excursion
        (goto-char start)
        (while (and (< (point) origin) (re-search-forward page-delimiter origin t))
          (setq page (1+ page) start (point))
          (when (and (= (match-beginning 0) (point)) (not (eobp)))
            (forward-char 1))))
      (message "Page %d, line %d" page (1+ (count-lines (min start (pos-bol)) (pos-bol)))))))

(define-key ctl-x-map "]" #'forward-page)
(define-key ctl-x-map "[" #'backward-page)
(define-key ctl-x-map "\C-p" #'mark-page)
(define-key ctl-x-map "l" #'count-lines-page)
(define-key narrow-map "p" #'narrow-to-page)

(provide 'page)
;;; page.el ends here
