;;; finder.el --- The keywords and commentaries of libraries  -*- lexical-binding: t -*-

;;; Code:

(require 'lisp-mnt)
(require 'find-func)

(defvar finder-known-keywords
  '((abbrev . "short forms that expand") (bib . "bibliographies") (c . "C and its relatives")
    (calendar . "dates and times") (comm . "networks") (convenience . "small comforts")
    (data . "files that are not text") (docs . "documentation")
    (emulations . "other editors' ways")
    (extensions . "additions to Lisp") (faces . "colors and styles") (files . "handling files")
    (frames . "frames and windows") (games . "amusements") (hardware . "devices")
    (help . "getting help") (hypermedia . "linked documents") (i18n . "human languages")
    (internal . "the editor's own parts") (languages . "programming languages") (lisp . "Lisps")
    (local . "particular to a site") (maint . "developing the editor") (mail . "email")
    (matching . "searching and sorting") (mouse . "the mouse") (multimedia . "sound and pictures")
    (news . "Usenet") (outlines . "structured notes") (processes . "other programs")
    (terminals . "terminals") (tex . "TeX") (text . "prose") (tools . "programming tools")
    (unix . "Unix utilities") (vc . "version control") (wp . "word processing"))
  "The keywords that a library's header may list, with their subjects.")

;;;###autoload
(defun finder-commentary (file)
  "Show the commentary of the library FILE."
  (interactive (list (read-library-name)))
  (let ((text (or (lm-commentary (find-library-name file))
                  (error "Can't find any Commentary section"))))
    (with-help-window "*Finder-package*" (princ text))))

(provide 'finder)
;;; finder.el ends here
