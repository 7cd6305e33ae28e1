import { Component, type ReactNode } from 'react';

interface Props {
  readonly onError: (error: unknown) => void;
  readonly onUnmount: () => void;
  readonly children: ReactNode;
}

/** Hands over an error in rendering, which Ink's own boundary would draw as a page of source. */
export class Boundary extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override componentWillUnmount(): void {
    this.props.onUnmount();
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
