import { Port, type PortSetup } from './port.js';

/** Names an interface that one block offers and another uses, for what the stock ports do not cover. */
export interface Protocol<Service> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly service?: Service;
}

export function defineProtocol<Service>(name: string): Protocol<Service> {
  return { name };
}

abstract class LinkPort<Service> extends Port {
  constructor(
    setup: PortSetup,
    readonly protocol: Protocol<Service>,
  ) {
    super(setup);
  }
}

export class ServicePort<Service> extends LinkPort<Service> {
  readonly kind = 'service';
  service: Service | undefined = undefined;

  serve(service: Service): void {
    this.service = service;
  }

  override drives(other: Port): boolean {
    if (
      other.kind !== 'service user' ||
      (other as ServiceUserPort<unknown>).protocol.name !== this.protocol.name
    )
      return false;
    this.join(other, [other]);
    return true;
  }
}

export class ServiceUserPort<Service> extends LinkPort<Service> {
  readonly kind = 'service user';

  /** Undefined while unwired. */
  get service(): Service | undefined {
    return (this.peers[0] as ServicePort<Service> | undefined)?.service;
  }
}
