;;; tsemacs-themes.el --- What the standard themes share  -*- lexical-binding: t -*-

;;; Commentary:

;; A theme is a palette: it gives a colour to each role, and the roles are given to the
;; faces here.

;;; Code:

(defconst tsemacs-themes--faces
  '((default :foreground text :background page)
    (cursor :background text)
    (region :background selection :extend t)
    (highlight :background selection)
    (secondary-selection :background panel :extend t)
    (hl-line :background stripe :extend t)
    (shadow :foreground dim)
    (link :foreground blue :underline t)
    (link-visited :foreground purple :underline t)
    (error :foreground red :weight bold)
    (warning :foreground orange :weight bold)
    (success :foreground green :weight bold)
    (escape-glyph :foreground teal)
    (trailing-whitespace :background red)
    (minibuffer-prompt :foreground blue :weight bold)
    (help-key-binding :foreground teal :weight bold)
    (mode-line :foreground text :background selection)
    (mode-line-inactive :foreground dim :background panel)
    (header-line :foreground text :background panel)
    (menu :foreground text :background panel)
    (tab-bar :foreground dim :background panel)
    (tab-bar-tab :foreground text :background page :weight bold)
    (tab-bar-tab-inactive :foreground dim :background panel)
    (tty-menu-enabled-face :foreground text :background panel)
    (tty-menu-disabled-face :foreground dim :background panel)
    (tty-menu-selected-face :foreground page :background blue)
    (vertical-border :foreground dim)
    (line-number :foreground dim :background stripe)
    (line-number-current-line :foreground text :background panel)
    (isearch :foreground page :background orange)
    (isearch-fail :foreground page :background red)
    (lazy-highlight :foreground text :background found)
    (match :foreground text :background found)
    (show-paren-match :background found :weight bold)
    (show-paren-mismatch :foreground page :background red)
    (completions-common-part :foreground blue)
    (widget-field :foreground text :background panel :extend t)
    (font-lock-comment-face :foreground dim :slant italic)
    (font-lock-doc-face :foreground green :slant italic)
    (font-lock-string-face :foreground green)
    (font-lock-keyword-face :foreground purple)
    (font-lock-builtin-face :foreground teal)
    (font-lock-function-name-face :foreground blue)
    (font-lock-variable-name-face :foreground yellow)
    (font-lock-type-face :foreground teal)
    (font-lock-constant-face :foreground orange)
    (font-lock-number-face :foreground orange)
    (diff-header :background stripe :extend t)
    (diff-file-header :background panel :weight bold :extend t)
    (diff-added :background added :extend t)
    (diff-removed :background removed :extend t))
  "The attributes of each face, with roles in place of colours.")

(defun tsemacs-themes-set-faces (theme palette)
  "Give THEME the standard faces in the colours of PALETTE, a plist from role to colour."
  (apply #'custom-theme-set-faces theme
         (mapcar (lambda (entry)
                   `(,(car entry)
                     ((((min-colors 256))
                       ,@(mapcar (lambda (item) (or (plist-get palette item) item))
                                 (cdr entry))))))
                 tsemacs-themes--faces)))

(provide 'tsemacs-themes)
;;; tsemacs-themes.el ends here
