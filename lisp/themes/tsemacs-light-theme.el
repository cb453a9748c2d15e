;;; tsemacs-light-theme.el --- The standard light theme  -*- lexical-binding: t -*-

;;; Code:

(require 'tsemacs-themes)

(deftheme tsemacs-light "Ink colours on paper." :background-mode 'light :kind 'color-scheme)

(tsemacs-themes-set-faces
 'tsemacs-light
 '( page "#fafafa" stripe "#eeeeee" panel "#e4e4e4" selection "#cddcf2"
    text "#24282f" dim "#636b78" found "#f5e3a0" added "#dcf2dc" removed "#fadfdf"
    red "#b3242f" orange "#a04a00" yellow "#735c00" green "#2a6b2c"
    teal "#00696b" blue "#1d55b0" purple "#7a35ad"))

(provide-theme 'tsemacs-light)
;;; tsemacs-light-theme.el ends here
