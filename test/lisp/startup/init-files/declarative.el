;;; A configuration in the style of Emacs 29 and 30  -*- lexical-binding: t -*-

(defvar my/handlers file-name-handler-alist)
(setq file-name-handler-alist nil
      gc-cons-threshold most-positive-fixnum
      gc-cons-percentage 0.6
      read-process-output-max (* 1024 1024)
      native-comp-async-report-warnings-errors 'silent
      native-comp-jit-compilation t
      byte-compile-warnings '(not obsolete)
      warning-suppress-log-types '((comp) (bytecomp))
      frame-resize-pixelwise t
      frame-inhibit-implied-resize t
      inhibit-compacting-font-caches t
      bidi-inhibit-bpa t
      package-native-compile t
      package-quickstart nil)
(add-hook 'emacs-startup-hook
          (lambda ()
            (setq file-name-handler-alist my/handlers gc-cons-threshold 800000)
            (message "Ready in %s with %d collections" (emacs-init-time "%.2f") gcs-done)))
(add-to-list 'native-comp-eln-load-path (expand-file-name "eln-cache/" user-emacs-directory))
(when (and (fboundp 'startup-redirect-eln-cache) (native-comp-available-p))
  (startup-redirect-eln-cache "var/eln/"))
(push '(tool-bar-lines . 0) default-frame-alist)
(push '(ns-transparent-titlebar . t) default-frame-alist)
(advice-add #'display-startup-echo-area-message :override #'ignore)
(advice-add #'x-apply-session-resources :override #'ignore)
(setq custom-file (locate-user-emacs-file "custom.el"))
(load custom-file :no-error :no-message)

(setq package-archives nil)
(unless (package-installed-p 'use-package) (package-install 'use-package))
(eval-when-compile (require 'use-package))
(require 'bind-key)
(require 'use-package-ensure)
(setopt use-package-enable-imenu-support t
        use-package-compute-statistics t)

(use-package package
  :custom (package-archive-priorities '(("gnu" . 10) ("nongnu" . 5))))

(use-package emacs
  :custom
  (use-short-answers t)
  (tab-always-indent 'complete)
  (enable-recursive-minibuffers t)
  (read-extended-command-predicate #'command-completion-default-include-p)
  (minibuffer-prompt-properties '(read-only t cursor-intangible t face minibuffer-prompt))
  (x-underline-at-descent-line nil)
  (switch-to-buffer-obey-display-actions t)
  :custom-face
  (default ((t (:family "Iosevka" :height 140))))
  :hook ((prog-mode . display-line-numbers-mode)
         (text-mode . visual-line-mode)
         (minibuffer-setup . cursor-intangible-mode))
  :bind (("M-o" . other-window)
         ([remap list-buffers] . ibuffer)
         ("C-c d" . duplicate-dwim)
         :map minibuffer-mode-map
         ("TAB" . minibuffer-complete))
  :init
  (set-face-attribute 'default nil :font "JetBrains Mono" :weight 'medium)
  (set-fontset-font t 'emoji (font-spec :family "Noto Color Emoji") nil 'append)
  (set-frame-parameter nil 'alpha-background 90)
  (set-display-table-slot standard-display-table 'vertical-border (make-glyph-code ?│))
  (set-window-scroll-bars (minibuffer-window) nil nil)
  (set-window-fringes nil 0 0)
  (add-to-list 'display-buffer-alist '("\\*Warnings\\*" (display-buffer-no-window)))
  :config
  (pixel-scroll-precision-mode)
  (context-menu-mode)
  (horizontal-scroll-bar-mode -1)
  (window-divider-mode 1)
  (repeat-mode 1)
  (global-so-long-mode 1)
  (global-prettify-symbols-mode 1)
  (global-visual-line-mode 1)
  (minibuffer-depth-indicate-mode 1)
  (minibuffer-electric-default-mode 1)
  (indent-tabs-mode -1)
  (fido-vertical-mode 1))

(use-package simple :config (column-number-mode))
(use-package files :custom (make-backup-files nil) (create-lockfiles nil))
(use-package frame :config (blink-cursor-mode -1))
(use-package window :custom (split-width-threshold 170))
(use-package faces)
(use-package mouse)
(use-package mule :config (prefer-coding-system 'utf-8))
(use-package fringe :config (fringe-mode 4))
(use-package scroll-bar :config (scroll-bar-mode -1))
(use-package tool-bar :config (tool-bar-mode -1))
(use-package tooltip :custom (tooltip-delay 0.5))
(use-package pixel-scroll :config (pixel-scroll-precision-mode 1))
(use-package mwheel :custom (mouse-wheel-tilt-scroll t))
(use-package select :custom (select-enable-clipboard t))
(use-package minibuffer :custom (completion-styles '(basic substring initials flex)))
(use-package isearch :custom (isearch-lazy-count t))
(use-package vc-hooks :custom (vc-follow-symlinks t))
(use-package ediff-wind :defer t :custom (ediff-split-window-function #'split-window-horizontally))
(use-package paren :custom (show-paren-delay 0) :config (show-paren-mode))
(use-package delsel :hook (after-init . delete-selection-mode))
(use-package elec-pair :hook (prog-mode . electric-pair-local-mode))
(use-package autorevert :diminish auto-revert-mode :config (global-auto-revert-mode))
(use-package savehist :init (savehist-mode))
(use-package saveplace :init (save-place-mode))
(use-package recentf :ensure t :defer 1 :custom (recentf-max-saved-items 200))
(use-package which-key :ensure t :config (which-key-mode))
(use-package eldoc :delight)
(use-package tab-bar :custom (tab-bar-show 1) :config (tab-bar-history-mode))
(use-package project :bind-keymap ("C-c p" . project-prefix-map))

(use-package dired
  :ensure nil
  :commands (dired dired-jump)
  :custom ((dired-listing-switches "-alh") (dired-dwim-target t))
  :hook (dired-mode . dired-hide-details-mode)
  :bind (:map dired-mode-map ("b" . dired-up-directory)))

(use-package treesit
  :when (treesit-available-p)
  :config (add-to-list 'major-mode-remap-alist '(python-mode . python-ts-mode)))
(setq treesit-language-source-alist nil)

(use-package exec-path-from-shell
  :if (memq window-system '(mac ns x pgtk))
  :config (exec-path-from-shell-initialize))

(use-package all-the-icons :if (display-graphic-p))

(use-package org
  :mode ("\\.org\\'" . org-mode)
  :bind ("C-c a" . org-agenda)
  :config (require 'org-tempo))

(use-package eglot
  :defer t
  :custom (eglot-autoshutdown t)
  :config (fset #'jsonrpc--log-event #'ignore))

(defvar-keymap my/toggle-map
  :doc "Toggles."
  :repeat t
  "l" #'display-line-numbers-mode
  "w" #'whitespace-mode)
(keymap-global-set "C-c t" my/toggle-map)
(keymap-global-set "<escape>" #'keyboard-escape-quit)
(keymap-global-unset "C-x C-z")
(define-advice load-theme (:before (&rest _) only-one)
  (mapc #'disable-theme custom-enabled-themes))
(unless (daemonp) (setq confirm-kill-emacs #'y-or-n-p))
