;;; files.el --- Files as a whole  -*- lexical-binding: t -*-

;;; Commentary:

;; The customization groups of the file libraries, and the feature that packages require for them.

;;; Code:

(defgroup files nil "Reading and writing files." :group 'emacs)
(defgroup find-file nil "Visiting files." :group 'files)
(defgroup backup nil "Backups of saved files." :group 'files)
(defgroup auto-save nil "Protecting unsaved text." :group 'files)

(setq completion-ignored-extensions
      '(".o" "~" ".bin" ".so" ".a" ".ln" ".blg" ".bbl" ".elc" ".lof" ".glo" ".idx" ".lot"
        ".svn/" ".hg/" ".git/" ".bzr/" "CVS/" "_darcs/" ".fmt" ".tfm" ".class" ".fas" ".lib" ".mem"
        ".fasl" ".lo" ".la" ".gmo" ".mo" ".toc" ".aux" ".cp" ".fn" ".ky" ".pg" ".tp" ".vr"
        ".pyc" ".pyo"))

(provide 'files)
;;; files.el ends here
