;;; file-permissions.el --- Permission bits as people write them  -*- lexical-binding: t -*-

;;; Commentary:

;; Converting between mode numbers and the notations of ls and chmod.

;;; Code:

;;;###autoload
(defun file-modes-char-to-who (char)
  "The bits that belong to CHAR, one of the letters u, g, o and a."
  (or (cdr (assq char '((?u . #o4700) (?g . #o2070) (?o . #o1007) (?a . #o7777))))
      (error "%c: Bad `who' character" char)))

;;;###autoload
(defun file-modes-char-to-right (char &optional from)
  "The bits, for all users, of the right CHAR.  X, u, g and o take them from the modes FROM."
  (let ((modes (or from 0)))
    (pcase char
      (?r #o444) (?w #o222) (?x #o111) (?s #o6000) (?t #o1000)
      (?X (if (zerop (logand modes #o111)) 0 #o111))
      ((or ?u ?g ?o) (* #o111 (logand 7 (ash modes (pcase char (?u -6) (?g -3) (_ 0))))))
      (_ (error "%c: Bad right character" char)))))

;;;###autoload
(defun file-modes-rights-to-number (rights who-mask &optional from)
  "The modes FROM, changed within WHO-MASK by RIGHTS, a string such as \"+x-w\"."
  (let ((modes (or from 0)) (at 0))
    (save-match-data
      (while (string-match "\\([-+=]\\)\\([^-+=]*\\)" rights at)
        (let ((bits (logand who-mask
                            (apply #'logior (mapcar (lambda (char)
                                                      (file-modes-char-to-right char modes))
                                                    (match-string 2 rights))))))
          (setq at (match-end 0)
                modes (pcase (aref rights (match-beginning 1))
                        (?+ (logior modes bits))
                        (?- (logand modes (lognot bits)))
                        (_ (logior (logand modes (lognot who-mask)) bits)))))))
    modes))

;;;###autoload
(defun file-modes-symbolic-to-number (modes &optional from)
  "The mode number FROM, by default 0, changed by MODES, a string such as \"u+x,go=r\"."
  (let ((number (or from 0)) (case-fold-search nil))
    (save-match-data
      (dolist (clause (split-string modes "," t) number)
        (unless (string-match "\\`\\([ugoa]*\\)\\(\\(?:[-+=][rwxXstugo]*\\)+\\)\\'" clause)
          (error "Parse error in modes near `%s'" clause))
        (let ((who (mapcar #'file-modes-char-to-who (match-string 1 clause))))
          (setq number (file-modes-rights-to-number
                        (match-string 2 clause)
                        (if who (apply #'logior who) (logior #o7000 (default-file-modes)))
                        number)))))))

;;;###autoload
(defun file-modes-number-to-symbolic (mode &optional filetype)
  "MODE as the ten characters that ls shows.  FILETYPE, if given, is the first."
  (let ((letters (lambda (shift special letter)
                   (let ((bits (ash mode (- shift))))
                     (list (if (zerop (logand bits 4)) ?- ?r)
                           (if (zerop (logand bits 2)) ?- ?w)
                           (cond ((zerop (logand mode special)) (if (zerop (logand bits 1)) ?- ?x))
                                 ((zerop (logand bits 1)) (upcase letter))
                                 (t letter)))))))
    (concat (list (or filetype (aref "-pc-d-b---l-s---" (logand (ash mode -12) 15))))
            (funcall letters 6 #o4000 ?s) (funcall letters 3 #o2000 ?s)
            (funcall letters 0 #o1000 ?t))))

(defun file-permissions--parse (text modes)
  "The mode number that TEXT, in octal or as chmod's letters, makes of MODES."
  (if (string-match-p "\\`[0-7]+\\'" text)
      (string-to-number text 8)
    (file-modes-symbolic-to-number text modes)))

;;;###autoload
(defun read-file-modes (&optional prompt orig-file)
  "Read a mode number with PROMPT, in octal or as changes to the modes of ORIG-FILE."
  (let ((modes (or (and orig-file (file-modes orig-file)) (default-file-modes))))
    (file-permissions--parse (read-string (or prompt "File modes (octal or symbolic): ")
                                          nil nil (format "%o" modes))
                             modes)))

;;;###autoload
(defun chmod (file modes)
  "Give FILE the permission bits MODES."
  (interactive (let ((file (read-file-name "File: " nil nil t)))
                 (list file (read-file-modes nil file))))
  (set-file-modes file modes))

;;;###autoload
(defun executable-make-buffer-file-executable-if-script-p ()
  "Let the visited file be run if it starts with #!.  This suits `after-save-hook'."
  (when (and buffer-file-name (>= (buffer-size) 2)
             (equal (without-restriction (buffer-substring 1 3)) "#!"))
    (let ((modes (file-modes buffer-file-name)))
      (when (and modes (zerop (logand modes #o111)))
        (with-demoted-errors "Unable to make file executable: %s"
          (set-file-modes buffer-file-name (logior modes (logand #o111 (default-file-modes)))))))))

(provide 'file-permissions)
;;; file-permissions.el ends here
