;;; vc-annotate.el --- Showing the commit behind each line  -*- lexical-binding: t -*-

;;; Commentary:

;; Lines are coloured by their age, from red for the newest to blue.

;;; Code:

(require 'log-view)

(defcustom vc-annotate-color-map
  '((20 . "#FF3F3F") (60 . "#FF993F") (100 . "#C6C63F") (160 . "#3FBF3F") (240 . "#3FBFBF")
    (360 . "#3F99FF"))
  "The colours of lines, each (DAYS . COLOR) for those up to that age." :type 'alist :group 'vc)

(defcustom vc-annotate-very-old-color "#3F3FFF" "The colour of older lines." :type 'color
  :group 'vc)

(defconst vc-annotate--regexp
  "^\\([0-9a-f]+\\) .*? \\([0-9]\\{4\\}\\)-\\([0-9][0-9]\\)-\\([0-9][0-9]\\) +[0-9]+) "
  "A regexp for an annotation.  Its groups are the revision, year, month and day.")

(defvar-local vc-annotate-parent-rev nil "The revision that is annotated, or nil for the file.")

(defvar-keymap vc-annotate-mode-map
  :doc "The keymap of annotated files."
  "RET" #'vc-annotate-goto-line "v" #'vc-annotate-toggle-annotation-visibility
  "w" #'vc-annotate-working-revision "p" #'vc-annotate-prev-revision
  "n" #'vc-annotate-next-revision "j" #'vc-annotate-revision-at-line
  "a" #'vc-annotate-revision-previous-to-line "f" #'vc-annotate-find-revision-at-line
  "l" #'vc-annotate-show-log-revision-at-line "d" #'vc-annotate-show-diff-revision-at-line
  "=" #'vc-annotate-show-diff-revision-at-line
  "D" #'vc-annotate-show-changeset-diff-revision-at-line)

(defun vc-annotate--face ()
  "Return the face for the age of the annotation just matched."
  (let* ((date (mapcar (lambda (group) (string-to-number (match-string group))) '(4 3 2)))
         (days (/ (float-time (time-since (encode-time `(0 0 0 ,@date nil -1 nil)))) 86400)))
    (list :foreground (or (cdr (assoc days vc-annotate-color-map #'>=))
                          vc-annotate-very-old-color))))

(define-derived-mode vc-annotate-mode special-mode "Annotate"
  "Major mode for a file with the commit behind each line."
  (setq-local font-lock-defaults
              `(((,(concat vc-annotate--regexp ".*") 0 (vc-annotate--face)))
                t)
              truncate-lines t))

;;;###autoload
(defun vc-annotate (file rev &optional _display-mode buf move-point-to)
  "Show in BUF the commit behind each line of FILE as of REV, at the line MOVE-POINT-TO."
  (interactive (list (or buffer-file-name (user-error "Buffer is not visiting a file"))
                     (and current-prefix-arg (vc-read-revision "Annotate from revision: "))))
  (let ((line (or move-point-to (line-number-at-pos nil t)))
        (backend (vc-responsible-backend file)))
    (pop-to-buffer (vc--fill (or buf (format "*Annotate %s*" (file-name-nondirectory file)))
                             (list backend (list file))
                             (lambda () (vc-annotate-mode) (setq vc-annotate-parent-rev rev))
                             (lambda () (vc-call-backend backend 'annotate-command file t rev))))
    (forward-line (1- line))))

(defun vc-annotate--revision ()
  "Return the revision of this line."
  (save-excursion
    (forward-line 0)
    (unless (and (looking-at vc-annotate--regexp) (not (looking-at-p "0+ ")))
      (user-error "This line has not been committed"))
    (match-string-no-properties 1)))

(defun vc-annotate--warp (revision)
  "Annotate this buffer's file as of REVISION."
  (vc-annotate (log-view--file) revision nil (current-buffer)))

(defun vc-annotate--neighbor (operation revision)
  "Annotate the file as of the revision that OPERATION gives for REVISION."
  (vc-annotate--warp (or (vc-call-backend (car (vc-deduce-fileset)) operation (log-view--file)
                                          (or revision "HEAD"))
                         (user-error "There is no such revision"))))

(defun vc-annotate-working-revision ()
  "Annotate the file as it is now."
  (interactive)
  (vc-annotate--warp nil))

(defun vc-annotate-prev-revision ()
  "Annotate the revision before this one."
  (interactive)
  (vc-annotate--neighbor 'previous-revision vc-annotate-parent-rev))

(defun vc-annotate-next-revision ()
  "Annotate the revision after this one."
  (interactive)
  (vc-annotate--neighbor 'next-revision vc-annotate-parent-rev))

(defun vc-annotate-revision-at-line ()
  "Annotate the revision of this line."
  (interactive)
  (vc-annotate--warp (vc-annotate--revision)))

(defun vc-annotate-revision-previous-to-line ()
  "Annotate the revision before that of this line."
  (interactive)
  (vc-annotate--neighbor 'previous-revision (vc-annotate--revision)))

(defun vc-annotate-find-revision-at-line ()
  "Show the file as of the revision of this line."
  (interactive)
  (switch-to-buffer-other-window (vc-find-revision (log-view--file) (vc-annotate--revision))))

(defun vc-annotate-show-log-revision-at-line ()
  "Show the log from the revision of this line."
  (interactive)
  (vc-print-log (vc-annotate--revision)))

(defun vc-annotate-show-diff-revision-at-line ()
  "Show what the revision of this line did to the file."
  (interactive)
  (vc--diff-revision (vc-deduce-fileset) (vc-annotate--revision)))

(defun vc-annotate-show-changeset-diff-revision-at-line ()
  "Show all that the revision of this line did."
  (interactive)
  (vc--diff-revision (vc--root-fileset) (vc-annotate--revision)))

(defun vc-annotate-goto-line ()
  "Go to this line in the file."
  (interactive)
  (let ((line (line-number-at-pos nil t)))
    (find-file-other-window (log-view--file))
    (goto-char (point-min))
    (forward-line (1- line))))

(defun vc-annotate-toggle-annotation-visibility ()
  "Hide the annotations, leaving the colours; or show them again."
  (interactive)
  (with-silent-modifications
    (if (get-text-property (point-min) 'invisible)
        (remove-text-properties (point-min) (point-max) '(invisible nil))
      (save-excursion
        (goto-char (point-min))
        (while (re-search-forward vc-annotate--regexp nil t)
          (put-text-property (match-beginning 0) (point) 'invisible t))))))

(provide 'vc-annotate)
;;; vc-annotate.el ends here
