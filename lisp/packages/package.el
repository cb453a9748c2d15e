;;; package.el --- The package manager  -*- lexical-binding: t -*-

;;; Commentary:

;; Installs packages from archives, files and directories, and lists them.  The parts:
;;
;;   package-options     options, which are always loaded
;;   package-desc        the description of one version of a package
;;   package-activate    finding and activating what is installed
;;   package-builtins    what counts as installed without being so
;;   package-archives    fetching, and what is on offer; package-signatures checks it
;;   package-unpack      building a package's directory
;;   package-install     dependencies, and the commands that change what is installed
;;   package-status, package-describe, package-menu, package-filters   showing packages
;;
;; The commands autoload this file and not their own, so that what an init file
;; has put in `with-eval-after-load' for `package' is in force before they run.

;;; Code:

(require 'package-describe)
(require 'package-filters)
(require 'package-install)
(require 'package-menu)

(provide 'package)
;;; package.el ends here
