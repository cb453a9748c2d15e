;; An old-style .emacs: dynamic binding, `setq', and what Customize wrote.

(require 'package)
(add-to-list 'package-archives '("local" . "/nonexistent/archive/") t)
(package-initialize)
(require 'cl-lib)
(require 'uniquify)
(require 'saveplace)
(require 'recentf)
(require 'dired-x)
(require 'ansi-color)
(require 'whitespace)
(require 'server)

(setq user-full-name "A. User"
      user-mail-address "user@example.invalid"
      inhibit-startup-message t
      inhibit-startup-echo-area-message "user"
      initial-scratch-message nil
      ring-bell-function 'ignore
      visible-bell t
      use-dialog-box nil
      use-file-dialog nil
      gc-cons-threshold (* 50 1000 1000)
      large-file-warning-threshold 100000000
      load-prefer-newer t)

(tool-bar-mode -1)
(scroll-bar-mode -1)
(menu-bar-mode -1)
(tooltip-mode -1)
(blink-cursor-mode 0)
(set-scroll-bar-mode 'right)
(toggle-scroll-bar -1)
(fringe-mode '(8 . 0))
(set-fringe-mode 10)
(mouse-wheel-mode t)
(mouse-avoidance-mode 'none)
(auto-image-file-mode t)
(auto-compression-mode t)
(set-cursor-color "red")
(set-mouse-color "white")
(set-background-color "black")
(set-foreground-color "wheat")
(set-frame-font "DejaVu Sans Mono-11" nil t)
(set-face-font 'default "Monospace-12")
(set-face-attribute 'default nil :family "Fira Code" :height 120 :weight 'normal :width 'normal)
(set-face-attribute 'fixed-pitch nil :font "Fira Code Retina" :height 110)
(set-face-attribute 'variable-pitch nil :font (font-spec :family "Cantarell" :size 13))
(set-face-attribute 'mode-line nil :box '(:line-width 2 :color "gray30"))
(set-face-background 'fringe "gray10")
(set-face-background 'scroll-bar "gray10")
(set-face-foreground 'vertical-border "gray30")
(set-face-background 'cursor "orange")
(set-face-attribute 'tooltip nil :height 0.9)
(when (member "Symbola" (font-family-list)) (set-fontset-font t 'unicode "Symbola" nil 'prepend))
(when (find-font (font-spec :name "Inconsolata")) (set-frame-font "Inconsolata"))
(add-to-list 'default-frame-alist '(font . "Hack-10"))
(add-to-list 'default-frame-alist '(alpha . (95 . 90)))
(add-to-list 'initial-frame-alist '(fullscreen . maximized))
(add-to-list 'face-font-rescale-alist '("Noto" . 0.9))
(add-to-list 'face-ignored-fonts "Noto Color Emoji")
(set-frame-parameter (selected-frame) 'alpha '(90 . 90))
(modify-all-frames-parameters '((internal-border-width . 12) (vertical-scroll-bars)))
(when window-system (set-frame-size (selected-frame) 120 50))
(when (memq window-system '(mac ns)) (setq mac-command-modifier 'meta))
(setq frame-title-format '(buffer-file-name "%f" ("%b"))
      icon-title-format frame-title-format
      x-select-enable-clipboard t
      x-stretch-cursor t
      mouse-yank-at-point t
      mouse-wheel-scroll-amount '(1 ((shift) . 1))
      mouse-wheel-progressive-speed nil
      scroll-margin 0
      scroll-conservatively 100000
      scroll-preserve-screen-position 1)
(setq-default cursor-type 'bar
              line-spacing 0.1
              indicate-empty-lines t
              indicate-buffer-boundaries 'left
              indent-tabs-mode nil
              tab-width 4
              fill-column 80)
(setcdr (assq 'continuation fringe-indicator-alist) '(nil right-curly-arrow))

(set-language-environment "UTF-8")
(prefer-coding-system 'utf-8)
(set-default-coding-systems 'utf-8)
(set-terminal-coding-system 'utf-8)
(set-keyboard-coding-system 'utf-8)
(set-selection-coding-system 'utf-8)
(set-clipboard-coding-system 'utf-8)
(set-file-name-coding-system 'utf-8)
(set-charset-priority 'unicode)
(set-locale-environment "en_US.UTF-8")
(setq locale-coding-system 'utf-8)

(fset 'yes-or-no-p 'y-or-n-p)
(line-number-mode t)
(column-number-mode t)
(size-indication-mode t)
(transient-mark-mode t)
(global-font-lock-mode t)
(show-paren-mode 1)
(delete-selection-mode t)
(global-auto-revert-mode t)
(global-hl-line-mode 1)
(global-subword-mode 1)
(electric-pair-mode 1)
(electric-indent-mode -1)
(winner-mode 1)
(windmove-default-keybindings)
(savehist-mode 1)
(save-place-mode 1)
(recentf-mode 1)
(which-function-mode 1)
(file-name-shadow-mode 1)
(temp-buffer-resize-mode 1)
(display-time-mode 1)
(cua-mode -1)
(ido-mode t)
(ido-everywhere t)
(xterm-mouse-mode 1)
(random t)

(setq backup-directory-alist `(("." . ,(concat user-emacs-directory "backups")))
      auto-save-file-name-transforms `((".*" ,temporary-file-directory t))
      delete-old-versions t
      version-control t
      uniquify-buffer-name-style 'forward
      ediff-window-setup-function 'ediff-setup-windows-plain
      c-default-style "linux")
(add-to-list 'recentf-exclude "/tmp/")
(add-to-list 'completion-ignored-extensions ".pyc")
(add-to-list 'exec-path "/usr/local/bin")
(add-to-list 'auto-mode-alist '("\\.h\\'" . c++-mode))
(add-to-list 'custom-theme-load-path "~/.emacs.d/themes")
(setenv "PAGER" "cat")
(dolist (command '(narrow-to-region upcase-region downcase-region dired-find-alternate-file))
  (put command 'disabled nil))

(defun my-indent-buffer ()
  (interactive)
  (indent-region (point-min) (point-max)))

(defadvice kill-region (before my-whole-line activate compile)
  (interactive (if mark-active
                   (list (region-beginning) (region-end))
                 (list (line-beginning-position) (line-beginning-position 2)))))

(global-set-key (kbd "C-x C-b") 'ibuffer)
(global-set-key "\M-/" 'hippie-expand)
(global-set-key [f5] 'my-indent-buffer)
(global-set-key [(control tab)] 'other-window)
(global-set-key [C-mouse-4] 'text-scale-increase)
(global-set-key (kbd "s-=") 'text-scale-adjust)
(global-unset-key (kbd "C-z"))
(define-key key-translation-map (kbd "C-h") (kbd "DEL"))
(define-key isearch-mode-map (kbd "C-o") 'isearch-occur)
(define-key read-expression-map (kbd "TAB") 'completion-at-point)
(define-key emacs-lisp-mode-map (kbd "C-c C-b") 'eval-buffer)
(define-key help-map "A" 'apropos)
(define-abbrev-table 'global-abbrev-table '(("teh" "the" nil 0)))

(add-hook 'text-mode-hook 'turn-on-auto-fill)
(add-hook 'before-save-hook 'delete-trailing-whitespace)
(add-hook 'after-save-hook 'executable-make-buffer-file-executable-if-script-p)
(add-hook 'c-mode-common-hook (function (lambda () (c-set-offset 'case-label '+))))
(eval-after-load "dired" '(define-key dired-mode-map "e" 'wdired-change-to-wdired-mode))
(autoload 'zap-up-to-char "misc" nil t)

(custom-set-variables
 '(ansi-color-names-vector ["black" "red" "green" "yellow" "blue" "magenta" "cyan" "white"])
 '(blink-cursor-mode nil)
 '(column-number-mode t)
 '(custom-enabled-themes nil)
 '(custom-safe-themes '("0123456789abcdef" default))
 '(fringe-mode 0 nil (fringe))
 '(global-display-line-numbers-mode t)
 '(menu-bar-mode nil)
 '(org-agenda-files '("~/notes.org"))
 '(package-selected-packages '(magit company))
 '(safe-local-variable-values '((encoding . utf-8)))
 '(scroll-bar-mode nil)
 '(show-paren-mode t nil (paren))
 '(tool-bar-mode nil nil (tool-bar))
 '(tooltip-mode nil nil (tooltip)))
(custom-set-faces
 '(default ((t (:inherit nil :stipple nil :inverse-video nil :box nil :strike-through nil
                         :overline nil :underline nil :slant normal :weight normal :height 98
                         :width normal :foundry "PfEd" :family "DejaVu Sans Mono"))))
 '(org-level-1 ((t (:inherit outline-1 :height 1.4)))))
