;;; tsemacs-dark-theme.el --- The standard dark theme  -*- lexical-binding: t -*-

;;; Code:

(require 'tsemacs-themes)

(deftheme tsemacs-dark "Soft colours on charcoal." :background-mode 'dark :kind 'color-scheme)

(tsemacs-themes-set-faces
 'tsemacs-dark
 '( page "#1c1c1c" stripe "#262626" panel "#303030" selection "#38465e"
    text "#d7dce5" dim "#8c96a8" found "#5a4d22" added "#1f3a2a" removed "#45242a"
    red "#f2828a" orange "#f0a868" yellow "#e3cd86" green "#98cf8c"
    teal "#6fcfc6" blue "#82b4f5" purple "#c9a0f0"))

(provide-theme 'tsemacs-dark)
;;; tsemacs-dark-theme.el ends here
