import { focusManager } from '@tanstack/react-query';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { cache, refreshAll } from '../api/cache.ts';
import type { Me } from '../api/types.ts';
import { LoginPage } from '../entry/login-page.tsx';

/** Covers the console while unsaved work waits for its owner. As a modal dialog, it also takes every key and paste. */
export function LoginAgain(): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // Stops the polling, which would only be refused.
    focusManager.setFocused(false);
    return () => {
      dialog?.close();
      focusManager.setFocused(undefined);
      refreshAll();
    };
  }, []);
  return (
    <dialog
      ref={element}
      className="cover"
      closedby="none"
      aria-label="Log in"
      onClose={({ currentTarget }) => currentTarget.isConnected && currentTarget.showModal()}
    >
      <LoginPage
        organisation={cache.getQueryData<Me>(['whoami'])?.org_id}
        summary="Your login has ended. Log in as the same person to find your work as you left it."
      />
    </dialog>
  );
}
