var cr=Object.defineProperty;var dr=Object.getOwnPropertyDescriptor;var f=(s,e,t)=>()=>{if(t)throw t[0];try{return s&&(e=s(s=0)),e}catch(n){throw t=[n],n}};var k=(s,e,t,n)=>{for(var r=n>1?void 0:n?dr(e,t):e,o=s.length-1,i;o>=0;o--)(i=s[o])&&(r=(n?i(e,t,r):i(r))||r);return n&&r&&cr(e,t,r),r};var Re,Me,gt,zt,_e,jt,b,Ft,yt,_t=f(()=>{Re=globalThis,Me=Re.ShadowRoot&&(Re.ShadyCSS===void 0||Re.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,gt=Symbol(),zt=new WeakMap,_e=class{constructor(e,t,n){if(this._$cssResult$=!0,n!==gt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(Me&&e===void 0){let n=t!==void 0&&t.length===1;n&&(e=zt.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),n&&zt.set(t,e))}return e}toString(){return this.cssText}},jt=s=>new _e(typeof s=="string"?s:s+"",void 0,gt),b=(s,...e)=>{let t=s.length===1?s[0]:e.reduce((n,r,o)=>n+(i=>{if(i._$cssResult$===!0)return i.cssText;if(typeof i=="number")return i;throw Error("Value passed to 'css' function must be a 'css' function result: "+i+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(r)+s[o+1],s[0]);return new _e(t,s,gt)},Ft=(s,e)=>{if(Me)s.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let n=document.createElement("style"),r=Re.litNonce;r!==void 0&&n.setAttribute("nonce",r),n.textContent=t.cssText,s.appendChild(n)}},yt=Me?s=>s:s=>s instanceof CSSStyleSheet?(e=>{let t="";for(let n of e.cssRules)t+=n.cssText;return jt(t)})(s):s});var pr,ur,mr,hr,fr,gr,He,Bt,yr,_r,be,xe,Ne,Vt,U,$e=f(()=>{_t();_t();({is:pr,defineProperty:ur,getOwnPropertyDescriptor:mr,getOwnPropertyNames:hr,getOwnPropertySymbols:fr,getPrototypeOf:gr}=Object),He=globalThis,Bt=He.trustedTypes,yr=Bt?Bt.emptyScript:"",_r=He.reactiveElementPolyfillSupport,be=(s,e)=>s,xe={toAttribute(s,e){switch(e){case Boolean:s=s?yr:null;break;case Object:case Array:s=s==null?s:JSON.stringify(s)}return s},fromAttribute(s,e){let t=s;switch(e){case Boolean:t=s!==null;break;case Number:t=s===null?null:Number(s);break;case Object:case Array:try{t=JSON.parse(s)}catch{t=null}}return t}},Ne=(s,e)=>!pr(s,e),Vt={attribute:!0,type:String,converter:xe,reflect:!1,useDefault:!1,hasChanged:Ne};Symbol.metadata??=Symbol("metadata"),He.litPropertyMetadata??=new WeakMap;U=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=Vt){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let n=Symbol(),r=this.getPropertyDescriptor(e,n,t);r!==void 0&&ur(this.prototype,e,r)}}static getPropertyDescriptor(e,t,n){let{get:r,set:o}=mr(this.prototype,e)??{get(){return this[t]},set(i){this[t]=i}};return{get:r,set(i){let a=r?.call(this);o?.call(this,i),this.requestUpdate(e,a,n)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??Vt}static _$Ei(){if(this.hasOwnProperty(be("elementProperties")))return;let e=gr(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(be("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(be("properties"))){let t=this.properties,n=[...hr(t),...fr(t)];for(let r of n)this.createProperty(r,t[r])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[n,r]of t)this.elementProperties.set(n,r)}this._$Eh=new Map;for(let[t,n]of this.elementProperties){let r=this._$Eu(t,n);r!==void 0&&this._$Eh.set(r,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let n=new Set(e.flat(1/0).reverse());for(let r of n)t.unshift(yt(r))}else e!==void 0&&t.push(yt(e));return t}static _$Eu(e,t){let n=t.attribute;return n===!1?void 0:typeof n=="string"?n:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let n of t.keys())this.hasOwnProperty(n)&&(e.set(n,this[n]),delete this[n]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return Ft(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,n){this._$AK(e,n)}_$ET(e,t){let n=this.constructor.elementProperties.get(e),r=this.constructor._$Eu(e,n);if(r!==void 0&&n.reflect===!0){let o=(n.converter?.toAttribute!==void 0?n.converter:xe).toAttribute(t,n.type);this._$Em=e,o==null?this.removeAttribute(r):this.setAttribute(r,o),this._$Em=null}}_$AK(e,t){let n=this.constructor,r=n._$Eh.get(e);if(r!==void 0&&this._$Em!==r){let o=n.getPropertyOptions(r),i=typeof o.converter=="function"?{fromAttribute:o.converter}:o.converter?.fromAttribute!==void 0?o.converter:xe;this._$Em=r;let a=i.fromAttribute(t,o.type);this[r]=a??this._$Ej?.get(r)??a,this._$Em=null}}requestUpdate(e,t,n,r=!1,o){if(e!==void 0){let i=this.constructor;if(r===!1&&(o=this[e]),n??=i.getPropertyOptions(e),!((n.hasChanged??Ne)(o,t)||n.useDefault&&n.reflect&&o===this._$Ej?.get(e)&&!this.hasAttribute(i._$Eu(e,n))))return;this.C(e,t,n)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:n,reflect:r,wrapped:o},i){n&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,i??t??this[e]),o!==!0||i!==void 0)||(this._$AL.has(e)||(this.hasUpdated||n||(t=void 0),this._$AL.set(e,t)),r===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[r,o]of this._$Ep)this[r]=o;this._$Ep=void 0}let n=this.constructor.elementProperties;if(n.size>0)for(let[r,o]of n){let{wrapped:i}=o,a=this[r];i!==!0||this._$AL.has(r)||a===void 0||this.C(r,void 0,o,a)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(n=>n.hostUpdate?.()),this.update(t)):this._$EM()}catch(n){throw e=!1,this._$EM(),n}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};U.elementStyles=[],U.shadowRootOptions={mode:"open"},U[be("elementProperties")]=new Map,U[be("finalized")]=new Map,_r?.({ReactiveElement:U}),(He.reactiveElementVersions??=[]).push("2.1.2")});function en(s,e){if(!wt(s)||!s.hasOwnProperty("raw"))throw Error("invalid template strings array");return Wt!==void 0?Wt.createHTML(e):e}function Z(s,e,t=s,n){if(e===T)return e;let r=n!==void 0?t._$Co?.[n]:t._$Cl,o=ke(e)?void 0:e._$litDirective$;return r?.constructor!==o&&(r?._$AO?.(!1),o===void 0?r=void 0:(r=new o(s),r._$AT(s,t,n)),n!==void 0?(t._$Co??=[])[n]=r:t._$Cl=r),r!==void 0&&(e=Z(s,r._$AS(s,e.values),r,n)),e}var xt,qt,Ue,Wt,$t,L,vt,br,X,we,ke,wt,Xt,bt,ve,Kt,Gt,Q,Yt,Qt,Zt,kt,d,ce,as,T,m,Jt,J,tn,Ae,Le,le,ee,De,Ie,ze,je,nn,xr,rn,de=f(()=>{xt=globalThis,qt=s=>s,Ue=xt.trustedTypes,Wt=Ue?Ue.createPolicy("lit-html",{createHTML:s=>s}):void 0,$t="$lit$",L=`lit$${Math.random().toFixed(9).slice(2)}$`,vt="?"+L,br=`<${vt}>`,X=document,we=()=>X.createComment(""),ke=s=>s===null||typeof s!="object"&&typeof s!="function",wt=Array.isArray,Xt=s=>wt(s)||typeof s?.[Symbol.iterator]=="function",bt=`[ 	
\f\r]`,ve=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Kt=/-->/g,Gt=/>/g,Q=RegExp(`>|${bt}(?:([^\\s"'>=/]+)(${bt}*=${bt}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),Yt=/'/g,Qt=/"/g,Zt=/^(?:script|style|textarea|title)$/i,kt=s=>(e,...t)=>({_$litType$:s,strings:e,values:t}),d=kt(1),ce=kt(2),as=kt(3),T=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),Jt=new WeakMap,J=X.createTreeWalker(X,129);tn=(s,e)=>{let t=s.length-1,n=[],r,o=e===2?"<svg>":e===3?"<math>":"",i=ve;for(let a=0;a<t;a++){let l=s[a],c,u,p=-1,h=0;for(;h<l.length&&(i.lastIndex=h,u=i.exec(l),u!==null);)h=i.lastIndex,i===ve?u[1]==="!--"?i=Kt:u[1]!==void 0?i=Gt:u[2]!==void 0?(Zt.test(u[2])&&(r=RegExp("</"+u[2],"g")),i=Q):u[3]!==void 0&&(i=Q):i===Q?u[0]===">"?(i=r??ve,p=-1):u[1]===void 0?p=-2:(p=i.lastIndex-u[2].length,c=u[1],i=u[3]===void 0?Q:u[3]==='"'?Qt:Yt):i===Qt||i===Yt?i=Q:i===Kt||i===Gt?i=ve:(i=Q,r=void 0);let y=i===Q&&s[a+1].startsWith("/>")?" ":"";o+=i===ve?l+br:p>=0?(n.push(c),l.slice(0,p)+$t+l.slice(p)+L+y):l+L+(p===-2?a:y)}return[en(s,o+(s[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),n]},Ae=class s{constructor({strings:e,_$litType$:t},n){let r;this.parts=[];let o=0,i=0,a=e.length-1,l=this.parts,[c,u]=tn(e,t);if(this.el=s.createElement(c,n),J.currentNode=this.el.content,t===2||t===3){let p=this.el.content.firstChild;p.replaceWith(...p.childNodes)}for(;(r=J.nextNode())!==null&&l.length<a;){if(r.nodeType===1){if(r.hasAttributes())for(let p of r.getAttributeNames())if(p.endsWith($t)){let h=u[i++],y=r.getAttribute(p).split(L),g=/([.?@])?(.*)/.exec(h);l.push({type:1,index:o,name:g[2],strings:y,ctor:g[1]==="."?De:g[1]==="?"?Ie:g[1]==="@"?ze:ee}),r.removeAttribute(p)}else p.startsWith(L)&&(l.push({type:6,index:o}),r.removeAttribute(p));if(Zt.test(r.tagName)){let p=r.textContent.split(L),h=p.length-1;if(h>0){r.textContent=Ue?Ue.emptyScript:"";for(let y=0;y<h;y++)r.append(p[y],we()),J.nextNode(),l.push({type:2,index:++o});r.append(p[h],we())}}}else if(r.nodeType===8)if(r.data===vt)l.push({type:2,index:o});else{let p=-1;for(;(p=r.data.indexOf(L,p+1))!==-1;)l.push({type:7,index:o}),p+=L.length-1}o++}}static createElement(e,t){let n=X.createElement("template");return n.innerHTML=e,n}};Le=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:n}=this._$AD,r=(e?.creationScope??X).importNode(t,!0);J.currentNode=r;let o=J.nextNode(),i=0,a=0,l=n[0];for(;l!==void 0;){if(i===l.index){let c;l.type===2?c=new le(o,o.nextSibling,this,e):l.type===1?c=new l.ctor(o,l.name,l.strings,this,e):l.type===6&&(c=new je(o,this,e)),this._$AV.push(c),l=n[++a]}i!==l?.index&&(o=J.nextNode(),i++)}return J.currentNode=X,r}p(e){let t=0;for(let n of this._$AV)n!==void 0&&(n.strings!==void 0?(n._$AI(e,n,t),t+=n.strings.length-2):n._$AI(e[t])),t++}},le=class s{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,n,r){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=n,this.options=r,this._$Cv=r?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=Z(this,e,t),ke(e)?e===m||e==null||e===""?(this._$AH!==m&&this._$AR(),this._$AH=m):e!==this._$AH&&e!==T&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):Xt(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==m&&ke(this._$AH)?this._$AA.nextSibling.data=e:this.T(X.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:n}=e,r=typeof n=="number"?this._$AC(e):(n.el===void 0&&(n.el=Ae.createElement(en(n.h,n.h[0]),this.options)),n);if(this._$AH?._$AD===r)this._$AH.p(t);else{let o=new Le(r,this),i=o.u(this.options);o.p(t),this.T(i),this._$AH=o}}_$AC(e){let t=Jt.get(e.strings);return t===void 0&&Jt.set(e.strings,t=new Ae(e)),t}k(e){wt(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,n,r=0;for(let o of e)r===t.length?t.push(n=new s(this.O(we()),this.O(we()),this,this.options)):n=t[r],n._$AI(o),r++;r<t.length&&(this._$AR(n&&n._$AB.nextSibling,r),t.length=r)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let n=qt(e).nextSibling;qt(e).remove(),e=n}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},ee=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,n,r,o){this.type=1,this._$AH=m,this._$AN=void 0,this.element=e,this.name=t,this._$AM=r,this.options=o,n.length>2||n[0]!==""||n[1]!==""?(this._$AH=Array(n.length-1).fill(new String),this.strings=n):this._$AH=m}_$AI(e,t=this,n,r){let o=this.strings,i=!1;if(o===void 0)e=Z(this,e,t,0),i=!ke(e)||e!==this._$AH&&e!==T,i&&(this._$AH=e);else{let a=e,l,c;for(e=o[0],l=0;l<o.length-1;l++)c=Z(this,a[n+l],t,l),c===T&&(c=this._$AH[l]),i||=!ke(c)||c!==this._$AH[l],c===m?e=m:e!==m&&(e+=(c??"")+o[l+1]),this._$AH[l]=c}i&&!r&&this.j(e)}j(e){e===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},De=class extends ee{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===m?void 0:e}},Ie=class extends ee{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==m)}},ze=class extends ee{constructor(e,t,n,r,o){super(e,t,n,r,o),this.type=5}_$AI(e,t=this){if((e=Z(this,e,t,0)??m)===T)return;let n=this._$AH,r=e===m&&n!==m||e.capture!==n.capture||e.once!==n.once||e.passive!==n.passive,o=e!==m&&(n===m||r);r&&this.element.removeEventListener(this.name,this,n),o&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},je=class{constructor(e,t,n){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=n}get _$AU(){return this._$AM._$AU}_$AI(e){Z(this,e)}},nn={M:$t,P:L,A:vt,C:1,L:tn,R:Le,D:Xt,V:Z,I:le,H:ee,N:Ie,U:ze,B:De,F:je},xr=xt.litHtmlPolyfillSupport;xr?.(Ae,le),(xt.litHtmlVersions??=[]).push("3.3.3");rn=(s,e,t)=>{let n=t?.renderBefore??e,r=n._$litPart$;if(r===void 0){let o=t?.renderBefore??null;n._$litPart$=r=new le(e.insertBefore(we(),o),o,void 0,t??{})}return r._$AI(s),r}});var At,B,$r,sn=f(()=>{$e();$e();de();de();At=globalThis,B=class extends U{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=rn(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return T}};B._$litElement$=!0,B.finalized=!0,At.litElementHydrateSupport?.({LitElement:B});$r=At.litElementPolyfillSupport;$r?.({LitElement:B});(At.litElementVersions??=[]).push("4.2.2")});var on=f(()=>{});var w=f(()=>{$e();de();sn();on()});async function Fe(s,e,t,n=!1){let[r,o]=e.split(".");return(await s.callWS({type:"call_service",domain:r,service:o,service_data:t,return_response:n})).response}async function an(s,e){let{translation_domain:t,translation_key:n,message:r}=e;if(!t||!n)return r;let o=await s.loadBackendTranslation("exceptions",t).catch(()=>{}),i=`component.${t}.exceptions.${n}.message`;return o?.(i,e.translation_placeholders)||r}var x,D=f(()=>{"use strict";x="appliance_planner"});var pe,te,Be,V,R=f(()=>{"use strict";pe=s=>s.reduce((e,t)=>e+t,0),te=({run:s,store:e})=>s??e,Be=({appliances:s})=>pe(s.map(e=>te(e)?.cost??0)),V=s=>s.run?[]:s.recommendations});function P({index:s}){let e=s%kr+1;return`--color: var(--graph-color-${e}, var(--color-${e}, var(--primary-color)))`}function I(s){let e=s.store?.icon??`mdi:${vr[s.type]??"power-plug-outline"}`;return d`<ha-icon class="badge" icon=${e} style=${P(s)}></ha-icon>`}function v(s,e){return d`<div class="notice line ${s}" role=${s==="error"?"alert":"status"}>
    <ha-icon icon="mdi:${wr[s]}"></ha-icon><p class="grow">${e}</p>
  </div>`}function q(s,e,t,n="",r){return d`<button
    class="button ${n}" aria-label=${r??m} aria-disabled=${s.busy} @click=${t}
  >${e}</button>`}function $(s,e,t="",n=""){return d`<div class=${n}>
    <dt>${s}</dt><dd class="clip">${e}</dd>${t?d`<dd>${t}</dd>`:m}
  </div>`}var vr,wr,kr,O=f(()=>{"use strict";w();vr={dishwasher:"dishwasher",washing_machine:"washing-machine",dryer:"tumble-dryer",oven:"stove",microwave:"microwave",water_heater:"water-boiler",pool_pump:"pool",car:"car-electric",air_conditioner:"air-conditioner",fridge:"fridge-outline"},wr={info:"information-outline",warning:"alert-outline",error:"alert-circle-outline"},kr=50});var ne,ln,Ve,cn=f(()=>{ne={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},ln=s=>(...e)=>({_$litDirective$:s,values:e}),Ve=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,n){this._$Ct=e,this._$AM=t,this._$Ci=n}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var Ss,dn,Ar,pn,un=f(()=>{de();({I:Ss}=nn),dn=s=>s.strings===void 0,Ar={},pn=(s,e=Ar)=>s._$AH=e});var mn,hn=f(()=>{de();cn();un();mn=ln(class extends Ve{constructor(s){if(super(s),s.type!==ne.PROPERTY&&s.type!==ne.ATTRIBUTE&&s.type!==ne.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!dn(s))throw Error("`live` bindings can only contain a single expression")}render(s){return s}update(s,[e]){if(e===T||e===m)return e;let t=s.element,n=s.name;if(s.type===ne.PROPERTY){if(e===t[n])return T}else if(s.type===ne.BOOLEAN_ATTRIBUTE){if(!!e===t.hasAttribute(n))return T}else if(s.type===ne.ATTRIBUTE&&t.getAttribute(n)===e+"")return T;return pn(s),e}})});var fn=f(()=>{hn()});function re(s,e,t,n){let r;return d`<label class="field">
    <span class="small secondary">${s}</span>
    <select @change=${i=>{let{value:a}=i.target;clearTimeout(r),r=window.setTimeout(()=>n(a),600)}}>
      ${e.map(([i,a])=>d`<option value=${i} .selected=${mn(i===t)}>${a}</option>`)}
    </select>
  </label>`}function ue(s,e,t){let n=(Math.floor(s/e)+1)*e;return Array.from({length:t/e},(r,o)=>n+o*e)}function qe(s,e,t){return[...new Set(t?[t,...e]:e)].sort((n,r)=>n-r).map(n=>[new Date(n).toISOString(),`${s.day(n)} ${s.time(n)}`])}var St=f(()=>{"use strict";w();fn()});function We(s){let{run:e}=s,[t]=V(s),n=s.control_off?[]:[Sr];return s.may_control?t?[Tt(t),gn,Ct]:e?e.under_way?s.status==="planned"?[Et]:e.locked?[]:[s.control_off?Et:Er]:[...n,Et]:[gn,...n]:[]}function W(s,e,t,n=""){let r=s.format.text(t.text),o={entity_id:e.entity_id,...t.data};return q(s,r,()=>s.act(`${x}.${t.action}`,o),n,`${r}: ${e.name}`)}function Ke(s,e){let{format:t}=s,{ready_by_entity_id:n,ready_by:r,run:o}=e;if(!n||!e.may_control||o?.locked)return m;let i=[r,...ue(s.now,30*6e4,24*36e5)].sort((a,l)=>t.wallClock(a).localeCompare(t.wallClock(l))).map(a=>[t.wallClock(a,"home"),t.time(a)]);return re(t.text("ready_by"),[...new Map(i)],t.wallClock(r,"home"),a=>s.act("time.set_value",{entity_id:n,time:a}))}function yn(s,e,t){let{format:n}=s,{run:r,entity_id:o}=e;if(!r||r.under_way||!e.may_control)return m;let i=ue(s.now,Math.max(t,15*6e4),36*36e5),a=r.blocks[0]?.start,l=qe(n,i,a);return re(n.text("move_to"),a?l:[["","\u2013"],...l],a?new Date(a).toISOString():"",c=>c&&s.act(`${x}.move_run`,{entity_id:o,start:c}))}var gn,Sr,Et,Er,Ct,Tt,Ge=f(()=>{"use strict";w();D();R();O();St();gn={text:"request",action:"request_run"},Sr={text:"start_now",action:"start_now"},Et={text:"cancel",action:"cancel_run"},Er={text:"stop",action:"cancel_run"},Ct={text:"dismiss",action:"cancel_run"},Tt=({date:s})=>({text:"accept",action:"accept_recommendation",data:{date:s}})});function Ye(s,e){let{store:t}=s;if(t){let o=t.blocks.find(({end:l})=>l>Date.now()),i=o&&o.start>Date.now()&&!t.drawing?e.text("starts",{time:e.when(o.start)}):e.status(s.status),{dial:a}=t;return a?.value==null?i:`${e.figure(a.value,a.quantity)} \xB7 ${i}`}let[n]=s.run?.blocks??[],[r]=V(s)[0]?.blocks??[];return n&&s.status==="planned"?e.text("starts",{time:e.when(n.start)}):n&&s.status==="running"?e.text("runs_until",{time:e.when(n.end)}):r?e.text("recommended_at",{time:e.when(r.start)}):e.status(s.status)}function _n(s,e){let{run:t}=s,n=[Ye(s,e)];t?.requested&&!t.locked&&n.push(e.text("ready_by_time",{time:e.when(s.ready_by)}));let r=e.money(Math.abs(t?.saving??0));return t&&r!==e.money(0)&&n.push(e.text(t.saving>0?"saves":"costs_more",{amount:r})),n.join(", ")}function se({run:s,store:e},t){if(e?.warning)return t.phrase(e.warning);if(!s?.obstacle)return;let n=t.reason(s.obstacle);return s.blocks.length||s.earlier_minutes?t.text("short",{energy:t.energy(s.shortfall),reason:n}):t.text("unplanned",{reason:n})}function Qe(s,e){return`${s.blocks.map(n=>e.span(n)).join(", ")} \xB7 ${e.money(s.cost)}`}var Je=f(()=>{"use strict";R()});function Tr({state:s,attributes:e},{format:t}){let{min:n=0,max:r=100,step:o=1,unit_of_measurement:i}=e,a=o*Math.ceil((r-n)/o/Cr||1),l=Math.ceil(n/a-1e-9),c=Array.from({length:Math.floor(r/a+1e-9)-l+1},(u,p)=>Number(((l+p)*a).toFixed(6)));return[...new Set([n,...c,r,Number(s)])].filter(Number.isFinite).sort((u,p)=>u-p).map(u=>[`${u}`,t.withUnit(u,i)])}function Pr(s,e,t,{state:n}){let{entity_id:r,withdraw:o}=e,i=Date.parse(n)||void 0,a=[...ue(s.now,30*6e4,48*36e5),...ue(s.now,36e5,144*36e5)],l=o||!i?[["",s.format.text("not_set")]]:[];return re(t,[...l,...qe(s.format,a,i)],i?new Date(i).toISOString():"",c=>{c?s.set("datetime.set_value",{entity_id:r,datetime:c}):o&&s.set("button.press",{entity_id:o})})}function Or(s,e,t,n){let{entity_id:r,key:o}=e,{state:i,attributes:a}=n;switch(Pt(e)){case"select":return re(t,(a.options??[]).map(l=>[l,s.format.option(o,l)]),i,l=>s.set("select.select_option",{entity_id:r,option:l}));case"number":{let l=Number.isFinite(Number(i)),c=l?[]:[["",s.format.text("not_set")]];return re(t,[...c,...Tr(n,s)],l?`${Number(i)}`:"",u=>u&&s.set("number.set_value",{entity_id:r,value:Number(u)}))}case"datetime":return Pr(s,e,t,n);case"switch":{let l=i==="on",c=()=>s.act(`switch.turn_${l?"off":"on"}`,{entity_id:r});return d`<button
        class="line switch" role="switch" aria-checked=${l} aria-disabled=${s.busy} @click=${c}
      ><span class="grow">${t}</span><i></i></button>`}default:return m}}function Xe(s,e,t){let n=(e.store?.controls??[]).flatMap(o=>{let i=s.states[o.entity_id];if(!i||i.state==="unavailable")return[];let a=s.format.entityName(Pt(o),o.key);return{control:o,entity:i,name:a||(i.attributes.friendly_name??o.key)}}),r=n.filter(({control:o})=>Pt(o)==="button").map(({control:{entity_id:o},name:i},a)=>q(s,i,()=>s.act("button.press",{entity_id:o}),a?"":t,`${i}: ${e.name}`));return n.length?d`<div class="line wrap controls" role="group" aria-label=${e.name}>
    ${r}${n.map(({control:o,name:i,entity:a})=>Or(s,o,i,a))}
  </div>`:m}var Cr,Pt,Ot=f(()=>{"use strict";w();R();O();St();Cr=120,Pt=({entity_id:s})=>s.split(".")[0]??""});function bn({quantity:s,low:e,high:t,value:n,goal:r,band:o},i){let a=h=>Math.min(Math.max((h-e)/(t-e||1),0),1)*100,l=h=>i.figure(h,s),c=n===null?i.text("level_unknown"):l(n),u=[r!==null&&i.text("goal_is",{level:l(r)}),o&&i.text("band_is",{low:l(o[0]),high:l(o[1])})].filter(Boolean).join(" \xB7 "),p=[...r===null?[]:[r],...o??[]];return d`<p class="line wrap reading" aria-hidden="true">
      <b>${c}</b><span class="small secondary">${u}</span>
    </p>
    <div
      class="dial" role="meter" aria-label=${i.text("level")}
      aria-valuenow=${Math.round(a(n??e))} aria-valuetext=${u?`${c}. ${u}`:c}
    >
      ${n===null?m:d`<i class="filled" style="width: ${a(n)}%"></i>`}
      ${p.map(h=>d`<i class="mark" style="inset-inline-start: ${a(h)}%"></i>`)}
    </div>`}function Ze({blocks:s,discharges:e,cost:t,energy:n,savings:r},o){let i=s.length>0||e.length>0;return!i&&r===null?m:d`<dl class="figures">
    ${i?$(o.text("planned_cost"),o.money(t),o.energy(n)):m}
    ${r===null?m:$(o.text("saved"),o.money(r))}
  </dl>`}var xn,Rt=f(()=>{"use strict";w();O();xn=b`
  .reading { align-items: baseline; justify-content: space-between; }
  .reading b { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }
  .dial {
    position: relative;
    height: 12px;
    border-radius: 6px;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    forced-color-adjust: none;
  }
  .dial .filled { display: block; height: 100%; border-radius: inherit; background: var(--color); }
  .dial .mark { position: absolute; inset-block: -3px; margin: 0 -1px; border-left: 2px solid var(--primary-text-color); }
`});var K,Se=f(()=>{"use strict";w();K=b`
  :host {
    display: block;
    height: 100%;
    --faint: color-mix(in srgb, var(--primary-text-color) 5%, transparent);
    --radius: var(--ha-border-radius-md, 8px);
  }
  *, *::before { box-sizing: border-box; }
  ha-card { height: 100%; }
  .content {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
    padding: 16px;
    overflow: auto;
  }
  .content > * { flex-shrink: 0; }
  h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  h2 {
    font-size: var(--ha-font-size-xl, 20px);
    font-weight: 400;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  h3, .name { font-size: inherit; font-weight: 500; }
  a { color: var(--primary-color); }
  .secondary { color: var(--secondary-text-color); }
  .small { font-size: var(--ha-font-size-s, 12px); }
  .grow { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .line { display: flex; align-items: center; gap: 8px; }
  .wrap { flex-wrap: wrap; }
  .stack { display: flex; flex-direction: column; gap: 8px; }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

  .figures { display: flex; flex-wrap: wrap; gap: 8px 24px; }
  .figures > div { min-width: 0; }
  .figures dt, .figures dd + dd {
    color: var(--secondary-text-color);
    font-size: var(--ha-font-size-s, 12px);
  }
  .figures dt + dd { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }

  ha-icon { flex: none; display: inline-flex; --mdc-icon-size: 20px; }
  .badge {
    padding: 6px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    color: color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
  }
  .notice {
    --tone: var(--info-color, #039be5);
    padding: 8px 12px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 12%, transparent);
  }
  .notice > ha-icon { color: var(--tone); }
  .notice.warning { --tone: var(--warning-color, #ffa600); }
  .notice.error { --tone: var(--error-color, #db4437); }

  button, select { font: inherit; color: inherit; }
  button { padding: 0; border: 0; background: none; cursor: pointer; text-align: start; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  .button {
    flex: none;
    min-height: 40px;
    padding: 0 16px;
    border-radius: 999px;
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: 500;
    text-align: center;
  }
  .button.filled, .button:hover { background: var(--ha-color-fill-primary-normal-resting, var(--faint)); }
  .button.loud {
    background: var(--ha-color-fill-primary-loud-resting, var(--primary-color));
    color: var(--ha-color-on-primary-loud, var(--text-primary-color));
  }
  .button[aria-disabled="true"] { opacity: 0.5; cursor: default; }
  label.field { flex: 1 1 120px; min-width: 0; display: grid; gap: 2px; }
  select {
    width: 100%;
    min-width: 0;
    min-height: 40px;
    padding: 0 8px;
    border: 1px solid var(--divider-color);
    border-radius: var(--radius);
    background: var(--card-background-color);
    text-overflow: ellipsis;
  }
  .controls { align-items: end; }
  .controls label.field { flex-basis: max(120px, 40%); }
  .switch { flex: 1 0 100%; min-height: 40px; }
  .switch i {
    flex: none;
    width: 40px;
    padding: 3px;
    border: 1px solid var(--secondary-text-color);
    border-radius: 12px;
    color: var(--secondary-text-color);
  }
  .switch i::before { content: ""; display: block; width: 0; border: 7px solid; border-radius: 50%; }
  .switch[aria-checked="true"] i { border-color: transparent; background: var(--primary-color); color: var(--text-primary-color); }
  .switch[aria-checked="true"] i::before { margin-inline-start: auto; }
  .legend { display: flex; flex-wrap: wrap; gap: 4px 16px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 6px; }
  .legend i { width: 16px; height: 10px; border-radius: 2px; }
`});var $n=f(()=>{});function et(s){return(e,t)=>typeof t=="object"?Mr(s,e,t):((n,r,o)=>{let i=r.hasOwnProperty(o);return r.constructor.createProperty(o,n),i?Object.getOwnPropertyDescriptor(r,o):void 0})(s,e,t)}var Rr,Mr,Mt=f(()=>{$e();Rr={attribute:!0,type:String,converter:xe,reflect:!1,hasChanged:Ne},Mr=(s=Rr,e,t)=>{let{kind:n,metadata:r}=t,o=globalThis.litPropertyMetadata.get(r);if(o===void 0&&globalThis.litPropertyMetadata.set(r,o=new Map),n==="setter"&&((s=Object.create(s)).wrapped=!0),o.set(t.name,s),n==="accessor"){let{name:i}=t;return{set(a){let l=e.get.call(this);e.set.call(this,a),this.requestUpdate(i,l,s,!0,a)},init(a){return a!==void 0&&this.C(i,void 0,s,a),a}}}if(n==="setter"){let{name:i}=t;return function(a){let l=this[i];e.call(this,a),this.requestUpdate(i,l,s,!0,a)}}throw Error("Unsupported decorator location: "+n)}});function C(s){return et({...s,state:!0,attribute:!1})}var vn=f(()=>{Mt();});var wn=f(()=>{});var me=f(()=>{});var kn=f(()=>{me();});var An=f(()=>{me();});var Sn=f(()=>{me();});var En=f(()=>{me();});var Cn=f(()=>{me();});var Ee=f(()=>{$n();Mt();vn();wn();kn();An();Sn();En();Cn()});var nt,Tn=f(()=>{nt={accept:"Accept",adopt:"Use this plan",against_current:"Against current plan",band_is:"Kept from {low} to {high}",base_load:"Rest of the home",by_habit:"Recommended by habit",cancel:"Cancel run",car_asleep:"It could not be woken. The charger is left on.",car_at_once:"It charges at once, for this stay.",car_charged:"Charged",car_charges_from:"Charges from {time}",car_charging:"Charging at {power}",car_departures:"When it leaves",car_due:"{energy} to go. Departure: {time}.",car_efficiency:"{share} of the energy reaches its battery.",car_late:"It will have only {level} at its departure.",car_likely_leaves:"{energy} to go. Likely departure: {time}.",car_needs:"About {energy} to go.",car_no_reading:"No reading from the charger",car_no_room:"Its lowest current does not fit under the contracted power.",car_not_charging:"Takes no power",car_off_by_hand:"Stopped by you",car_on_by_hand:"You switched the charger on.",car_overdue:"Its departure has passed, so it charges at once.",car_own_limit:"It stops by itself at {level}.",car_paused:"Paused to spare the supply",car_phases:"Phases that it uses: {count}.",car_power:"It charges at up to {power}.",car_resumed:"The car began again by itself.",car_starting:"Waiting for the car to draw",car_stays:"Stays seen: {count}.",car_under_minimum:"It is under its minimum level.",car_unplanned:"Plugged in, with no plan",car_unplugged:"Not plugged in",car_usual_energy:"A stay usually takes {energy}.",car_usually_leaves:"On weekdays it most often leaves between {from} and {to}.",car_waits_for_sun:"Waiting for the sun",car_without_sensor:"A sensor says nothing, so it charges at once.",cheapest:"Cheapest",comfort:"Comfort",control_off:"Automatic control is off, so nothing is switched.",cost:"Cost",costs_more:"costs {amount} more",current_plan:"Current plan",day_none:"{day}: none",day_unused:"{day}: not used",day_usual:"{day}: most usual at {time}",discharging:"Discharging",dismiss:"Dismiss",duration:"Duration",energy:"Energy",estimated:"Estimated price",goal_is:"Goal {level}",in_days:"Days of history: {days}",is_current:"This is the current plan",left:"{duration} left",level:"Level",level_range:"Planned level: {low} to {high}",level_unknown:"Not known",likely:"You use it on {chance} of such days.",limit:"Contracted power",mean:"Mean",most_comfortable:"Most comfortable",move_to:"Move to",next:"Next",no_habits:"No hours are known yet. They are learned from runs that you start yourself.",no_week:"No hours are known yet.",not_set:"Not set",nothing_planned:"Nothing planned",nothing_to_trade:"Request a run to see what a more comfortable time would cost.",now:"Now",offer:"Cost {cost}, comfort {comfort}",on_defaults:"No run has been seen yet, so these figures come from its settings.",one_found:"The search found only this plan in its time.",one_plan:"There is nothing to trade: the cheapest plan is also the most comfortable.",open_settings:"Open settings",option_config_entry_id:"Home",option_config_entry_id_helper:"Can be left empty when there is only one.",option_entity:"Appliance",option_entity_helper:"Its status sensor.",option_not_text:"must be text",option_title:"Title",peak:"Peak",peak_is:"Peak {power}",picker_appliance:"Appliance Planner: appliance",picker_appliance_description:"One appliance: when it runs, with one big button.",picker_habits:"Appliance Planner: habits",picker_habits_description:"The hours and the power profile that were learned.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Every run against the price and the contracted power.",picker_tradeoff:"Appliance Planner: cost or comfort",picker_tradeoff_description:"Pick a plan between the cheapest and the most comfortable.",planned_cost:"Planned cost",planned_level:"Planned level",power:"Power",power_of_limit:"{power} of {limit}",price:"Price",price_description:"Price: {range}. Lowest at {time}.",profile:"Power profile",progress:"Progress",provisional:"The plan rests on estimated prices, and may change when they are published.",ready_by:"Ready by",ready_by_time:"ready by {time}",recommended:"Recommended",recommended_at:"Recommended {time}",request:"Plan a run",runs:"Runs seen",runs_until:"Running until {time}",saved:"Saved so far",saves:"saves {amount}",saving:"Saving",searching:"Looking for plans from cheapest to most comfortable\u2026",short:"It will be {energy} short. {reason}.",so_far:"{amount} so far",solar:"Solar forecast",start_now:"Start now",starts:"Starts {time}",state_loading:"Loading\u2026",state_no_appliances:"This home has no appliances yet.",state_no_home:"Appliance Planner has no home yet.",state_not_loaded:"This home is disabled, or could not be set up.",state_several_homes:"There are several homes. Edit this card to choose what it shows.",state_unauthorized:"Your user may not see this.",state_unknown_appliance:"This card's entity belongs to no appliance of Appliance Planner. Edit the card to choose one.",state_unknown_home:"This card's home no longer exists. Edit the card to choose another.",state_unreachable:"Appliance Planner does not answer. Home Assistant may still be starting.",still_learning:"Too little has been seen yet, so it is planned on cautious defaults.",stop:"Stop",tank_by_hand:"Set by hand",tank_by_hand_until:"Left as it was set until {time}",tank_disinfected:"Last disinfected: {time}",tank_disinfecting:"Disinfecting",tank_fact_power:"It heats with {power}, and loses {loss}",tank_fact_size:"It holds {energy} of usable heat at {top}",tank_fact_use:"You use {energy} a day, give or take {spread}",tank_full:"Full",tank_heating:"Heating",tank_heats_at:"Heats next: {time}",tank_idle:"Has enough hot water",tank_normal:"Heats by its own thermostat",tank_paused:"Waits for room on the supply",tank_probe:"{temperature} at the probe",tank_probe_disinfected:"{temperature} at the probe. Last disinfected: {time}",tank_unreachable:"Does not answer",tank_warn_hygiene:"Disinfection could not be confirmed",tank_warn_plan:"There is no plan, so it heats normally",tank_warn_sensor:"A sensor is in doubt, so it heats normally",tank_week:"When hot water is drawn",tank_why_boost:"Boosted until it is full",tank_why_cold:"Hot water is running out",tank_why_learning:"Heats normally while it learns",tank_why_surplus:"On solar surplus",tap_to_plan:"Tap an appliance to plan a run",try_again:"Try again",typed_hours:"Hours that you set",unplanned:"Not planned. {reason}.",usual_hours:"Usual hours"}});var On,Pn=f(()=>{On={accept:"Aceptar",adopt:"Usar este plan",against_current:"Frente al plan actual",band_is:"Se mantiene entre {low} y {high}",base_load:"Resto de la casa",by_habit:"Recomendado por h\xE1bito",cancel:"Cancelar uso",car_asleep:"No se ha podido despertar. El cargador queda encendido.",car_at_once:"Carga ya, durante esta estancia.",car_charged:"Cargado",car_charges_from:"Carga desde {time}",car_charging:"Cargando a {power}",car_departures:"Cu\xE1ndo sale",car_due:"Faltan {energy}. Salida: {time}.",car_efficiency:"El {share} de la energ\xEDa llega a su bater\xEDa.",car_late:"Solo tendr\xE1 {level} a la salida.",car_likely_leaves:"Faltan {energy}. Salida probable: {time}.",car_needs:"Faltan unos {energy}.",car_no_reading:"Sin lectura del cargador",car_no_room:"Su corriente m\xEDnima no cabe en la potencia contratada.",car_not_charging:"No toma energ\xEDa",car_off_by_hand:"Parado por ti",car_on_by_hand:"Has encendido el cargador.",car_overdue:"Su salida ya ha pasado, as\xED que carga ya.",car_own_limit:"Para por s\xED solo al {level}.",car_paused:"En pausa para no sobrecargar",car_phases:"Fases que usa: {count}.",car_power:"Carga hasta a {power}.",car_resumed:"El coche ha vuelto a empezar solo.",car_starting:"Esperando a que el coche cargue",car_stays:"Estancias vistas: {count}.",car_under_minimum:"Est\xE1 por debajo de su nivel m\xEDnimo.",car_unplanned:"Enchufado, sin plan",car_unplugged:"Sin enchufar",car_usual_energy:"Una estancia suele llevar {energy}.",car_usually_leaves:"Entre semana suele salir entre las {from} y las {to}.",car_waits_for_sun:"Esperando al sol",car_without_sensor:"Un sensor no responde, as\xED que carga ya.",cheapest:"M\xE1s barato",comfort:"Confort",control_off:"El control autom\xE1tico est\xE1 desactivado: no se enciende ni se apaga nada.",cost:"Coste",costs_more:"cuesta {amount} m\xE1s",current_plan:"Plan actual",day_none:"{day}: nada",day_unused:"{day}: sin uso",day_usual:"{day}: hora m\xE1s habitual, {time}",discharging:"Descargando",dismiss:"Descartar",duration:"Duraci\xF3n",energy:"Energ\xEDa",estimated:"Precio estimado",goal_is:"Objetivo {level}",in_days:"D\xEDas de historial: {days}",is_current:"Este es el plan actual",left:"Queda: {duration}",level:"Nivel",level_range:"Nivel previsto: de {low} a {high}",level_unknown:"Se desconoce",likely:"Lo usas el {chance} de los d\xEDas como ese.",limit:"Potencia contratada",mean:"Media",most_comfortable:"M\xE1s c\xF3modo",move_to:"Mover a",next:"Siguiente",no_habits:"A\xFAn no se conoce ning\xFAn horario. Se aprende de los usos que inicias t\xFA.",no_week:"A\xFAn no se conoce ning\xFAn horario.",not_set:"Sin fijar",nothing_planned:"Nada planificado",nothing_to_trade:"Pide un uso para ver cu\xE1nto costar\xEDa una hora m\xE1s c\xF3moda.",now:"Ahora",offer:"Coste {cost}, confort {comfort}",on_defaults:"A\xFAn no se ha visto ning\xFAn uso, as\xED que estas cifras salen de sus ajustes.",one_found:"La b\xFAsqueda solo encontr\xF3 este plan en su tiempo.",one_plan:"No hay nada que elegir: el plan m\xE1s barato es tambi\xE9n el m\xE1s c\xF3modo.",open_settings:"Abrir los ajustes",option_config_entry_id:"Hogar",option_config_entry_id_helper:"Puede quedar vac\xEDo si solo hay uno.",option_entity:"Aparato",option_entity_helper:"Su sensor de estado.",option_not_text:"debe ser un texto",option_title:"T\xEDtulo",peak:"Pico",peak_is:"Pico {power}",picker_appliance:"Appliance Planner: aparato",picker_appliance_description:"Un aparato: cu\xE1ndo funciona, con un bot\xF3n grande.",picker_habits:"Appliance Planner: h\xE1bitos",picker_habits_description:"Los horarios y el perfil de potencia aprendidos.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Todos los usos frente al precio y la potencia contratada.",picker_tradeoff:"Appliance Planner: coste o confort",picker_tradeoff_description:"Elige un plan entre el m\xE1s barato y el m\xE1s c\xF3modo.",planned_cost:"Coste previsto",planned_level:"Nivel previsto",power:"Potencia",power_of_limit:"{power} de {limit}",price:"Precio",price_description:"Precio: {range}. M\xEDnimo: {time}.",profile:"Perfil de potencia",progress:"Progreso",provisional:"El plan se basa en precios estimados y puede cambiar cuando se publiquen.",ready_by:"Listo a las",ready_by_time:"listo antes de {time}",recommended:"Recomendado",recommended_at:"Recomendado {time}",request:"Planificar un uso",runs:"Usos vistos",runs_until:"En marcha hasta {time}",saved:"Ahorrado hasta ahora",saves:"ahorra {amount}",saving:"Ahorro",searching:"Buscando planes, del m\xE1s barato al m\xE1s c\xF3modo\u2026",short:"Le faltar\xE1n {energy}. {reason}.",so_far:"{amount} acumulado",solar:"Previsi\xF3n solar",start_now:"Iniciar ahora",starts:"Empieza {time}",state_loading:"Cargando\u2026",state_no_appliances:"Este hogar a\xFAn no tiene aparatos.",state_no_home:"Appliance Planner a\xFAn no tiene ning\xFAn hogar.",state_not_loaded:"Este hogar est\xE1 desactivado o no se pudo configurar.",state_several_homes:"Hay varios hogares. Edita esta tarjeta para elegir qu\xE9 muestra.",state_unauthorized:"Tu usuario no tiene permiso para ver esto.",state_unknown_appliance:"La entidad de esta tarjeta no es de ning\xFAn aparato de Appliance Planner. Edita la tarjeta para elegir uno.",state_unknown_home:"El hogar de esta tarjeta ya no existe. Edita la tarjeta para elegir otro.",state_unreachable:"Appliance Planner no responde. Puede que Home Assistant a\xFAn est\xE9 arrancando.",still_learning:"A\xFAn se ha visto poco, as\xED que se planifica con valores prudentes.",stop:"Detener",tank_by_hand:"Ajustado a mano",tank_by_hand_until:"Se deja como se ajust\xF3 hasta {time}",tank_disinfected:"\xDAltima desinfecci\xF3n: {time}",tank_disinfecting:"Desinfectando",tank_fact_power:"Calienta con {power} y pierde {loss}",tank_fact_size:"Guarda {energy} de calor \xFAtil a {top}",tank_fact_use:"Gastas {energy} al d\xEDa, con una variaci\xF3n de {spread}",tank_full:"Lleno",tank_heating:"Calentando",tank_heats_at:"Pr\xF3ximo calentamiento: {time}",tank_idle:"Tiene agua caliente de sobra",tank_normal:"Calienta seg\xFAn su termostato",tank_paused:"Espera a que haya potencia libre",tank_probe:"{temperature} en la sonda",tank_probe_disinfected:"{temperature} en la sonda. \xDAltima desinfecci\xF3n: {time}",tank_unreachable:"No responde",tank_warn_hygiene:"No se pudo confirmar la desinfecci\xF3n",tank_warn_plan:"No hay plan, as\xED que calienta con normalidad",tank_warn_sensor:"Un sensor no es fiable, as\xED que calienta con normalidad",tank_week:"Cu\xE1ndo se usa agua caliente",tank_why_boost:"Calienta hasta llenarse",tank_why_cold:"Se acaba el agua caliente",tank_why_learning:"Calienta con normalidad mientras aprende",tank_why_surplus:"Con excedente solar",tap_to_plan:"Toca un aparato para planificar un uso",try_again:"Reintentar",typed_hours:"Horario que indicaste",unplanned:"Sin planificar. {reason}.",usual_hours:"Horas habituales"}});function Ht(s,e,t={}){return(Ur[s.split("-")[0]??""]??nt)[e].replace(/\{(\w+)\}/g,(r,o)=>t[o]??"")}var Ur,rt,oe,Ce=f(()=>{"use strict";Tn();Pn();Ur={en:nt,es:On},rt=s=>s in nt;oe=s=>Ht(document.documentElement.lang,s)});var Lr,Rn,Dr,Nt,Ir,st,Mn=f(()=>{"use strict";D();R();Ce();Lr={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Rn=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],Dr=3.785411784,Nt=Date.UTC(2024,0,1),Ir=s=>new Intl.DateTimeFormat(s,{hour:"numeric"}).resolvedOptions().hour12===!0,st=class{constructor(e){this.hass=e;this.clocks=new Map;let{time_format:t,time_zone:n,language:r}=e.locale;this.zone=n==="server"?e.config.time_zone:void 0,this.twelveHour=t==="12"||t!=="24"&&Ir(t==="system"?void 0:r)}text(e,t){return Ht(this.hass.locale.language,e,t)}phrase({key:e,values:t}){let n=Object.entries(t).map(([r,{value:o,quantity:i}])=>[r,this.figure(o,i)]);return rt(e)?this.text(e,Object.fromEntries(n)):e}figure(e,t){let{temperature:n,volume:r}=this.hass.config.unit_system,o=n==="\xB0F"?e*1.8:e;switch(t){case"celsius":{let i=n==="\xB0F"?o+32:o;return this.withUnit(i,n,Math.abs(i)<35?1:0)}case"kelvin":return this.withUnit(o,n,1);case"percent":return this.percent(e/100);case"kwh":return this.energy(e);case"watt":return Math.abs(e)<1e3?this.withUnit(e,"W",0):this.power(e);case"ampere":return this.withUnit(e,"A",1);case"litre":return this.withUnit(r==="gal"?e/Dr:e,r,0);case"minutes":return this.duration(e);case"moment":return this.when(e);case"clock":return this.time(Nt+e*6e4,"UTC");default:return this.withUnit(e,void 0,1)}}withUnit(e,t,n=2){return t==="%"?this.number(e/100,{style:"percent",maximumFractionDigits:n}):this.number(e,{maximumFractionDigits:n})+(t?`\xA0${t}`:"")}entityName(e,t){return this.ofEntity(`${e}.${t}.name`)}option(e,t){return this.ofEntity(`select.${e}.state.${t}`)||t}status(e){return this.ofEntity(`sensor.status.state.${e}`)||e}reason(e){return this.ofEntity(`sensor.status.state_attributes.reason.state.${e}`)||e}number(e,t={}){let{number_format:n,language:r}=this.hass.locale,o=n==="system"?void 0:Lr[n]??r,i=new Intl.NumberFormat(o,{useGrouping:n!=="none",...t}),a=i.format(e);return/[1-9]/.test(a)?a:i.format(0)}money(e,t={}){let{currency:n}=this.hass.config,r={style:"currency",currency:n,currencyDisplay:"narrowSymbol"};return this.number(e,{...r,...t})}price(e){let t=Math.abs(e)<1?3:2;return this.money(e,{minimumFractionDigits:2,maximumFractionDigits:t})}power(e){return`${this.number(e/1e3,{maximumFractionDigits:e<1e4?2:1})}\xA0kW`}energy(e){return`${this.number(e,{maximumFractionDigits:e<10?2:1})}\xA0kWh`}percent(e){return this.number(e,{style:"percent"})}duration(e){let t=Math.round(e),n=t>=60?`${Math.floor(t/60)}\xA0h`:"";return`${n} ${t%60||!n?`${t%60}\xA0min`:""}`.trim()}time(e,t=this.zone){let n=this.twelveHour?"numeric":"2-digit";return this.clock({hour:n,minute:"2-digit",timeZone:t}).format(e).replace(/\s/g,"\xA0")}hour(e,t=this.zone){let n=this.twelveHour?void 0:"2-digit",r=this.twelveHour?"numeric":"2-digit";return this.clock({hour:r,minute:n,timeZone:t}).format(e)}day(e){return this.clock({weekday:"short"}).format(e)}when(e){let t=Date.now();return Math.abs(e-t)<14*36e5||this.day(e)===this.day(t)?this.time(e):`${this.day(e)}\xA0${this.time(e)}`}span({start:e,end:t}){return`${this.when(e)}\u2013${this.time(t)}`}wallClock(e,t="user"){let n=t==="home"?this.hass.config.time_zone:this.zone,r={hour:"2-digit",minute:"2-digit",hourCycle:"h23"};return this.clock({...r,timeZone:n},"en-GB").format(e)}hourOfDay(e){return this.hour(Nt+e*36e5,"UTC")}week(){let e=Math.max(Rn.indexOf(this.hass.locale.first_weekday),0),t=this.clock({weekday:"short",timeZone:"UTC"});return Rn.map((n,r)=>(e+r)%7).map(n=>({index:n,name:t.format(Nt+n*24*36e5)}))}clock(e,t=this.hass.locale.language){let n=JSON.stringify([e,t]),r=this.twelveHour?"h12":"h23",o=this.clocks.get(n)??new Intl.DateTimeFormat(t,{timeZone:this.zone,hourCycle:r,...e});return this.clocks.set(n,o),o}ofEntity(e){return this.hass.localize(`component.${x}.entity.${e}`)}}});var zr,ot,Hn=f(()=>{"use strict";D();zr=3e3,ot=class{constructor(e){this.host=e;this.snapshot={state:"loading"};this.message="";this.attempt=0;this.forget=()=>{this.attempt++,this.unsubscribe=void 0,clearTimeout(this.retry)};this.open=async()=>{if(!this.connection?.connected)return;this.forget();let e=this.attempt,t=n=>{e===this.attempt&&(n.state==="loading"&&this.snapshot.state==="ready"||(this.snapshot=n,this.host.requestUpdate()))};try{let n={resubscribe:!1},r=await this.connection.subscribeMessage(t,JSON.parse(this.message),n);e===this.attempt?this.unsubscribe=r:await r()}catch(n){if(e!==this.attempt)return;let{code:r}=n;r==="unauthorized"?t({state:"unauthorized"}):r==="invalid_format"?t({state:"unknown_appliance"}):(t({state:"unreachable"}),this.retry=window.setTimeout(this.open,zr))}};e.addController(this)}follow(e,t){let n=JSON.stringify({type:`${x}/subscribe`,...t});e===this.connection&&n===this.message||(this.hostDisconnected(),this.connection=e,this.message=n,e.addEventListener("ready",this.open),e.addEventListener("disconnected",this.forget),this.open())}hostConnected(){this.host.requestUpdate()}hostDisconnected(){this.connection?.removeEventListener("ready",this.open),this.connection?.removeEventListener("disconnected",this.forget),this.connection=void 0,this.unsubscribe?.().catch(()=>{}),this.forget()}}});function G(...s){return{schema:s.map(e=>({name:e,selector:Fr[e]})),computeLabel:({name:e})=>oe(`option_${e}`),computeHelper:({name:e})=>e==="title"?void 0:oe(`option_${e}_helper`)}}var jr,Fr,Br,Vr,S,Te=f(()=>{"use strict";w();Ee();Mn();D();O();Hn();Ce();jr=["title","config_entry_id","entity"],Fr={title:{text:{}},config_entry_id:{config_entry:{integration:x}},entity:{entity:{filter:{integration:x,domain:"sensor",device_class:"enum"}}}},Br=3e4,Vr=700;S=class extends B{constructor(){super(...arguments);this.config={};this.width=0;this.busy=!1;this.subscription=new ot(this);this.resizes=new ResizeObserver(()=>requestAnimationFrame(()=>{this.width=this.clientWidth}));this.act=async(t,n)=>!this.busy&&this.set(t,n);this.set=async(t,n)=>{this.busy=!0,this.refusal=void 0;try{return await Fe(this.hass,t,n),!0}catch(r){return this.refusal=await this.describe(r),!1}finally{setTimeout(()=>{this.busy=!1},Vr)}}}static getStubConfig(t){return{}}setConfig(t){let n=jr.find(r=>typeof(t[r]??"")=="object");if(n)throw new Error(`${n}: ${oe("option_not_text")}`);this.config=t}connectedCallback(){super.connectedCallback(),this.resizes.observe(this),this.clock=window.setInterval(()=>this.requestUpdate(),Br)}disconnectedCallback(){super.disconnectedCallback(),this.resizes.disconnect(),clearInterval(this.clock)}requestUpdate(...t){let[n,r]=t;n==="hass"&&r&&["locale","config","localize","connection"].every(i=>r[i]===this.hass[i])&&(this.home?.appliances.flatMap(({store:a})=>a?.controls??[])??[]).every(({entity_id:a})=>r.states[a]===this.hass.states[a])||super.requestUpdate(...t)}willUpdate(t){this.hass&&(t.has("hass")&&(this.format=new st(this.hass)),this.isConnected&&this.subscription.follow(this.hass.connection,{config_entry_id:this.config.config_entry_id||void 0,entity_id:this.entity||void 0,parts:this.parts}))}get entity(){}get home(){let{snapshot:t}=this.subscription;return t.state==="ready"?t.home:void 0}render(){if(!this.format)return m;let{snapshot:t}=this.subscription,{format:n,busy:r,act:o,set:i}=this,a={format:n,now:Date.now(),busy:r,states:this.hass.states,act:o,set:i},l=t.state==="ready"&&t.home.appliances.length?this.renderHome(t.home,a):this.renderAbsence(t.state==="ready"?"no_appliances":t.state);return d`<ha-card><div class="content">
      ${this.config.title?d`<h2>${this.config.title}</h2>`:m}${l}
    </div></ha-card>`}renderRefusal(){return this.refusal?v("error",this.refusal):m}async describe(t){return await an(this.hass,t)??this.format.text("state_unreachable")}renderAbsence(t){let n=this.format.text(`state_${t}`);if(t==="loading")return d`<p class="secondary" role="status">${n}</p>`;let r=t==="no_home"||t==="no_appliances",o=this.hass.user?.is_admin&&(r||t==="not_loaded")?d`<a href="/config/integrations/integration/${x}">${this.format.text("open_settings")}</a>`:m;return v(r?"info":"warning",d`${n} ${o}`)}};k([et({attribute:!1})],S.prototype,"hass",2),k([C()],S.prototype,"config",2),k([C()],S.prototype,"width",2),k([C()],S.prototype,"refusal",2),k([C()],S.prototype,"busy",2)});var Pe,Nn=f(()=>{"use strict";w();D();R();O();Ge();Je();Ot();Rt();Se();Te();Pe=class extends S{constructor(){super(...arguments);this.parts=[]}static getConfigForm(){return G("entity","title")}static getStubConfig(t){let n=Object.values(t.entities).find(({platform:r,translation_key:o})=>r===x&&o==="status");return n?{entity:n.entity_id}:{}}getCardSize(){return this.home?.appliances[0]?.store?7:4}getGridOptions(){return{columns:12,min_columns:6}}get entity(){return this.config.entity}renderHome({appliances:[t]},n){if(!t)return d``;let{format:r}=n,{run:o,store:i}=t,a=se(t,r),l=o?.blocks.length&&o.reason?r.reason(o.reason):"";return d`<div class="line heading">
        ${I(t)}
        <div class="grow">
          <h3>${t.name}</h3>
          <p class="small secondary">${l}</p>
        </div>
      </div>
      <div class="grow words">
        <p class="summary" role="status">${i?r.phrase(i.summary):_n(t,r)}</p>
        ${i?.detail?d`<p class="secondary">${r.phrase(i.detail)}</p>`:m}
      </div>
      <div class="stack" style=${P(t)}>
        ${o&&this.renderProgress(o,n)}${i?.dial&&bn(i.dial,r)}
      </div>
      ${i?Ze(i,r):m}
      ${a?v("warning",a):m}
      ${t.control_off?v("info",r.text("control_off")):m}
      ${this.renderRefusal()}
      ${i?Xe(n,t,"loud big"):this.renderCommands(t,n)}`}renderCommands(t,n){let[r,...o]=We(t);return d`<div class="stack">
        ${r?W(n,t,r,"loud big"):m}
        <div class="line wrap others">
          ${Ke(n,t)}
          ${o.map(i=>W(n,t,i))}
        </div>
      </div>`}renderProgress(t,{format:n,now:r}){if(!t.under_way&&!t.earlier_minutes)return m;let o=t.blocks.map(({start:c,end:u})=>Math.max(Math.min(r,u)-c,0)),i=Math.min(t.earlier_minutes+pe(o)/6e4,t.minutes),a=n.text("left",{duration:n.duration(t.minutes-i)}),l=Math.round(i/t.minutes*100);return d`<div
        class="progress" role="progressbar" aria-label=${n.text("progress")}
        aria-valuenow=${l} aria-valuetext=${a}
      ><i style="width: ${l}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${n.percent(l/100)}</span>${a}
      </p>`}};Pe.styles=[K,xn,b`
      .heading { gap: 12px; }
      .heading .badge { padding: 8px; --mdc-icon-size: 24px; }
      h3 { font-size: var(--ha-font-size-l, 16px); line-height: 1.3; }
      .summary { font-size: var(--ha-font-size-xl, 20px); line-height: 1.3; }
      .stack:not(:has(* > *, button)) { display: none; }
      .big { min-height: 56px; font-size: var(--ha-font-size-l, 16px); }
      .controls .big { flex: 1 0 100%; }
      .words { flex: none; }
      .others { align-items: end; justify-content: end; }
      .progress {
        height: 12px;
        overflow: hidden;
        border-radius: 6px;
        background: color-mix(in srgb, var(--color) 20%, transparent);
      }
      .progress i { display: block; height: 100%; min-width: 12px; border-radius: 6px; background: var(--color); }
      @container (max-width: 220px) { .summary { font-size: inherit; } }
    `]});var Ut,Un,z,it,Oe=f(()=>{"use strict";w();Ut=100,Un=3,z=class{constructor(e,t,n){this.steps=e;this.low=t;this.high=n}line(e,t){let n=e.map((r,o)=>r===void 0?"":`${e[o-1]===void 0?`M${o} `:"V"}${this.y(r)}H${o+1}`);return ce`<path class="stroke ${t}" d=${n.join("")} />`}slopes(e,t){let n=e.map(([r,o])=>`${r.toFixed(2)},${this.y(o)}`);return ce`<polyline class="stroke ${t}" points=${n.join(" ")} />`}area(e,t,n=[],r=""){let o=e.map((l,c)=>`V${this.y(l)}H${c+1}`),i=e.map((l,c)=>`V${this.y(n[c]??0)}H${c}`).reverse(),a=`M0 ${this.y(n[0]??0)}${o.join("")}${i.join("")}Z`;return ce`<path class="fill ${t}" style=${r} d=${a} />`}render(e,t){return d`<svg
      class="plot" viewBox="0 0 ${this.steps} ${Ut}" preserveAspectRatio="none"
      role="img" aria-label=${e}
    >${t}</svg>`}y(e){let t=(e-this.low)/(this.high-this.low||1);return(Ut-Un-t*(Ut-2*Un)).toFixed(1)}},it=b`
  .plot { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stroke { fill: none; stroke: var(--color); stroke-width: 2; vector-effect: non-scaling-stroke; }
  .stroke.thin { stroke-width: 1; }
  .stroke.dashed { stroke-dasharray: 5 4; }
  .stroke.dotted { stroke-dasharray: 2 3; }
  .fill { fill: var(--color); }
  .fill.pale { opacity: 0.18; }
  .legend i.stroke { height: 0; border-top: 2px solid var(--color); border-radius: 0; }
  .legend i.dashed { border-top-style: dashed; }
  .legend i.dotted { border-top-style: dotted; }
  .legend i.fill { background: var(--color); }
`});var qr,he,Ln=f(()=>{"use strict";w();Ee();O();Oe();Se();Ce();Te();qr=[0,6,12,18],he=class extends S{constructor(){super(...arguments);this.parts=["habits"]}static getConfigForm(){return G("title","entity","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}get entity(){return this.config.entity}renderHome({appliances:t},{format:n}){let r=t.find(({entity_id:a})=>a===this.shown)??t[0];if(!r)return d``;let{habits:o,lessons:i}=r;return d`<div class="line">
        ${I(r)}${this.renderChoice(t,r,n)}
      </div>
      ${o&&this.renderHabits(r,o,n)}
      ${i&&this.renderLessons(r,i,n)}`}renderLessons(t,n,r){let{facts:o,week:i,week_title:a}=n,l=r.number(Math.round(n.history_days));return d`${n.on_defaults?v("info",r.text("still_learning")):m}
      <div class="panels" style=${P(t)}>
        <section class="stack">
          <h3>${r.text(a&&rt(a)?a:"usual_hours")}</h3>
          ${this.renderWeek(i??[],r,"no_week","day_none")}
        </section>
        <section class="stack">
          <ul class="facts">${o.map(c=>d`<li>${r.phrase(c)}</li>`)}</ul>
          <p class="small secondary">${r.text("in_days",{days:l})}</p>
        </section>
      </div>`}renderHabits(t,n,r){let o=r.number(Math.round(n.history_days));return d`<dl class="figures">
        ${$(r.text("runs"),r.number(n.cycles),r.text("in_days",{days:o}))}
        ${$(r.text("duration"),r.duration(n.duration_minutes))}
        ${$(r.text("energy"),r.energy(n.energy))}
      </dl>
      ${n.on_defaults?v("info",r.text("on_defaults")):m}
      <div class="panels" style=${P(t)}>
        <section class="stack">
          <h3>${r.text(n.hours_are_typed?"typed_hours":"usual_hours")}</h3>
          ${this.renderWeek(n.week??[],r,"no_habits","day_unused")}
        </section>
        <section class="stack">${this.renderProfile(n,r)}</section>
      </div>`}renderChoice(t,n,r){if(t.length===1)return d`<h3 class="grow">${n.name}</h3>`;let o=i=>{this.shown=i.target.value};return d`<select aria-label=${r.text("option_entity")} @change=${o}>
      ${t.map(i=>d`<option value=${i.entity_id} .selected=${i===n}>${i.name}</option>`)}
    </select>`}renderWeek(t,n,r,o){let i=Math.max(...t.flat(),0);if(!i)return d`<p class="secondary">${n.text(r)}</p>`;let a=n.week().map(({index:l,name:c})=>{let u=t[l]??[],p=Math.max(...u),h=n.hourOfDay(u.indexOf(p)),y=n.text(p?"day_usual":o,{day:c,time:h}),g=u.map((E,j)=>d`<i
          title="${c} ${n.hourOfDay(j)} · ${n.percent(E/i)}"
          style="--share: ${(E/i).toFixed(2)}"
        ></i>`);return d`<span aria-hidden="true">${c}</span>
        <div class="hours" role="img" aria-label=${y}>${g}</div>`});return d`<div class="week small secondary">
      ${a}
      <div class="hour-names" aria-hidden="true">
        ${qr.map(l=>d`<span>${n.hourOfDay(l)}</span>`)}
      </div>
    </div>`}renderProfile({profile:t,peak_power:n,planned_minutes:r},o){let i=new z(r/t.step_minutes,0,n),a=o.text("peak_is",{power:o.power(n)}),l=o.duration(r),c=[i.area(t.mean,"mean"),i.line(t.peak,"")];return d`<div class="line">
        <h3 class="grow">${o.text("profile")}</h3><span class="small secondary">${a}</span>
      </div>
      <div class="profile">${i.render(`${o.text("profile")}: ${a}, ${l}`,c)}</div>
      <div class="line ends small secondary" aria-hidden="true">
        <span>${o.duration(0)}</span>
        <ul class="legend">
          <li><i class="fill mean"></i>${o.text("mean")}</li>
          <li><i class="stroke"></i>${o.text("peak")}</li>
        </ul>
        <span>${l}</span>
      </div>`}};he.styles=[K,it,b`
      .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 16px 24px; }
      .week { display: grid; grid-template-columns: auto 1fr; gap: 2px 8px; align-items: center; }
      .hours { display: flex; gap: 1px; height: 20px; direction: ltr; }
      .hours i { flex: 1; display: flex; align-items: end; overflow: hidden; border-radius: 2px; background: var(--faint); }
      .hours i::before {
        content: "";
        flex: 1;
        height: calc(var(--share) * 100%);
        background: var(--color);
        box-shadow: 0 0 0 20px color-mix(in srgb, var(--color) calc(var(--share) * 60%), transparent);
      }
      .hour-names { grid-column: 2; display: flex; direction: ltr; }
      .hour-names span { flex: 1; }
      .profile { position: relative; flex: 1; min-height: 88px; border-bottom: 1px solid var(--divider-color); }
      .facts { padding-inline-start: 18px; }
      .facts li + li { margin-top: 4px; }
      .facts ::marker { color: var(--color); }
      .mean { opacity: 0.4; }
      .ends { justify-content: space-between; }
    `],k([C()],he.prototype,"shown",2)});var Dn,In,Wr,Kr,fe,ie,at,lt=f(()=>{"use strict";w();R();Dn=46,In=184,Wr=600,Kr=34,fe=class{constructor(e,t,n,r=0){this.timeline=e;this.view=t;this.ticks=[];this.start=e.start,this.end=Math.max(e.start+e.step*e.prices.length,r),this.isWide=n>=Wr;let i=Math.max(n-Kr-(this.isWide?In:0),100)*36e5/(this.end-this.start),a=[1,2,3,4,6,12].find(l=>l*i>=Dn)??24;for(let l=this.start;l<this.end;l+=15*6e4){let[c,u]=t.format.wallClock(l).split(":").map(Number),p=Math.min(l-this.start,this.end-l)/36e5*i;!u&&!(Number(c)%a)&&p>Dn/3&&this.ticks.push(l)}}at(e){return Math.min(Math.max((e-this.start)/(this.end-this.start),0),1)*100}place({start:e,end:t}){return`left: ${this.at(e)}%; width: ${this.at(t)-this.at(e)}%`}renderScale(){let{format:e}=this.view,t=n=>e.wallClock(n)==="00:00"?d`<b>${e.day(n)}</b>`:e.hour(n);return d`<div class="row scale small secondary" aria-hidden="true">
      <div class="track">
        ${this.ticks.map(n=>d`<span style="left: ${this.at(n)}%">${t(n)}</span>`)}
      </div>
    </div>`}renderRow(e,t,n=""){return d`<div class="row ${n}">
      ${e}
      <div class="track">
        ${this.ticks.map(r=>d`<i class="tick" style="left: ${this.at(r)}%"></i>`)}
        ${t}
        <i class="now" style="left: ${this.at(this.view.now)}%"></i>
      </div>
    </div>`}},ie=(s,e,t)=>d`${t}<span class="words">
    <span class="name clip" title=${s}>${s}</span>
    <span class="small secondary detail">${e}</span>
  </span>`,at=b`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${In-12}px minmax(0, 1fr); }
  .wide .track { grid-column: 2; }
  .label { display: flex; align-items: center; gap: 8px; min-width: 0; min-height: 28px; }
  .label .badge { padding: 4px; --mdc-icon-size: 16px; }
  .wide .label .badge { padding: 6px; --mdc-icon-size: 20px; }
  .words { flex: 1; min-width: 0; display: flex; gap: 0 8px; align-items: baseline; justify-content: space-between; }
  .detail { flex: none; max-width: 70%; text-align: end; }
  .wide .words { flex-direction: column; align-items: stretch; line-height: 1.3; }
  .wide .detail { max-width: none; text-align: start; }
  .track {
    position: relative;
    height: 24px;
    border-radius: 4px;
    background: var(--faint);
    direction: ltr;
  }
  .wide .track { height: 32px; }
  .row.tall .track { height: 64px; background: none; }
  .row.scale .track { height: 18px; background: none; }
  .scale span { position: absolute; transform: translateX(-50%); white-space: nowrap; }
  .scale b { color: var(--primary-text-color); font-weight: 500; }
  .tick, .now { position: absolute; top: 0; bottom: 0; pointer-events: none; }
  .tick { border-left: 1px solid var(--divider-color); }
  .now { border-left: 2px solid var(--primary-text-color); opacity: 0.7; }
  .wide .now { top: -3px; bottom: -3px; }
  .legend .now { position: static; width: 2px; border-radius: 0; }
`});function dt(s,e){let t=e.lane?.preference??[],n=Math.max(...t,0);if(!n)return m;let{start:r,step:o}=s.timeline,i=t.map((l,c)=>{let u=Math.round(l/n*Gr),p=s.at(r+(c+.5)*o).toFixed(1);return`color-mix(in srgb, var(--color) ${u}%, transparent) ${p}%`}),a=`${P(e)}; background: linear-gradient(90deg, ${i.join()})`;return d`<div class="shading" style=${a}></div>`}function Lt(s,e){let t=s.store?.dial,n=zn(s);if(!(!t||!n.length))return e.text("level_range",{low:e.figure(Math.min(...n),t.quantity),high:e.figure(Math.max(...n),t.quantity)})}function Fn(s,e,{format:t,now:n}){let r=e.store?.dial,o=Lt(e,t);if(!r||!o)return m;let{step:i,prices:a}=s.timeline,l=(n-s.start)/i,c=(e.lane?.level??[]).flatMap((y,g)=>y===null||g+1<=l?[]:[[g+1,y]]);r.value!==null&&c.unshift([l,r.value]);let u=[r.low,r.high,...c.map(([,y])=>y)],p=new z(a.length,Math.min(...u),Math.max(...u)),h=(y=0)=>a.map(()=>y);return p.render(`${e.name}. ${o}`,[...r.band?[p.area(h(r.band[1]),"pale",h(r.band[0]),P(e))]:[],p.slopes(c,"level")])}var Gr,ct,zn,jn,pt,ut,mt=f(()=>{"use strict";w();O();Oe();Gr=30,ct=({lane:s})=>!!s?.preference.some(Boolean);zn=({lane:s})=>s?.level?.filter(e=>e!==null)??[],jn=s=>!!s.store?.dial&&zn(s).length>0;pt=(s,e,t)=>`${P(e)}; ${s.place(t)}`,ut=b`
  .shading { position: absolute; inset: 0; border-radius: inherit; }
  .block {
    position: absolute;
    top: 3px;
    bottom: 3px;
    min-width: 4px;
    border-radius: 4px;
    background: var(--color);
    forced-color-adjust: none;
  }
  .block.outlined, .legend .outlined {
    border: 2px dashed color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
    background: none;
  }
  .block.running {
    background: repeating-linear-gradient(
      -55deg, var(--color) 0 5px, color-mix(in srgb, var(--color) 55%, var(--card-background-color)) 5px 8px
    );
  }
  .block.discharging, .legend .discharging { border: 2px solid var(--color); background: none; }
  .row.store .track { height: 44px; }
  .row.store .plot { pointer-events: none; }
  .row.store .block { opacity: 0.6; }
  .level { --color: var(--primary-text-color); stroke-width: 1.5; stroke-linejoin: round; }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`});function Bn(s,e,t){return d`<section class="details stack" aria-label=${s.name}>
    <div class="grow">
      <h3>${s.name}</h3>
      ${e.filter(Boolean).map(n=>d`<p>${n}</p>`)}
    </div>
    ${t}
  </section>`}function Yr(s,e,t,n){let{format:r,now:o}=s,i=p=>p.flatMap(h=>h.end>o?r.span(h):[]).join(", "),[a,l]=[i(t.blocks),i(t.discharges)],c=[r.phrase(t.summary),t.detail&&r.phrase(t.detail),se(e,r),a&&`${r.status("planned")}: ${a}`,l&&`${r.text("discharging")}: ${l}`,Lt(e,r),e.control_off&&r.text("control_off")],u=Xe(s,e,"loud");return Bn(e,c,d`${Ze(t,r)}${n}${u}`)}function Vn(s,e,t,n){if(e.store)return Yr(s,e,e.store,n);let{format:r}=s,{run:o}=e,[i]=V(e),a=[o?.blocks.map(u=>r.span(u)).join(", "),o?.reason&&o.blocks.length?`${r.reason(o.reason)}.`:"",se(e,r),i&&Qe(i,r),i&&r.text("likely",{chance:r.percent(i.chance)}),e.control_off?r.text("control_off"):""],l=o?.blocks.length&&d`<dl class="figures">
      ${$(r.text("cost"),r.money(o.cost))}
      ${$(r.text("saving"),r.money(o.saving))}
      ${$(r.text("energy"),r.energy(o.energy))}
    </dl>`,c=d`${l||m}
    <div class="line wrap pickers">
      ${Ke(s,e)}${yn(s,e,t)}
    </div>
    ${n}
    <div class="line wrap">
      ${We(e).map((u,p)=>W(s,e,u,p?"":"loud"))}
    </div>`;return Bn(e,a,c)}var qn,Wn=f(()=>{"use strict";w();R();O();Ge();mt();Je();Ot();Rt();qn=b`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .details .controls { max-width: 560px; }
  .pickers { max-width: 400px; }
`});function Kn(s,e){let{start:t,step:n,prices:r}=s.timeline,o=l=>{let c=l.offsetX/l.currentTarget.clientWidth;e.moveTo(Math.min(Math.max(Math.floor(c*r.length),0),r.length-1))},i=l=>l.pointerType==="mouse"&&e.moveTo(),a=s.at(t+((e.step??0)+.5)*n);return d`${e.step===void 0?m:d`<i class="tick cursor" style="left: ${a}%"></i>`}
    <div class="probe" @pointerdown=${o} @pointermove=${o} @pointerleave=${i}></div>`}function Gn(s,e,t,n){return`${e.format.time(s.start+t*s.timeline.step)} \xB7 ${n}`}function Yn(s,e,t){let{format:n}=e,{prices:r,estimated:o}=s.timeline,[i,a]=[Math.min(...r),Math.max(...r)],l=new z(r.length,Math.min(i,0),Math.max(a,0)),c=H=>r.map((ge,ye)=>o[ye]===H?ge:void 0),p=`${[...new Set([n.price(i),n.price(a)])].join(" \u2013 ")}/kWh`,h=s.start+r.indexOf(i)*s.timeline.step,y=n.text("price_description",{range:p,time:n.when(h)}),{step:g}=t,E=g===void 0?p:Gn(s,e,g,`${n.price(r[g]??0)}/kWh`),j=l.render(y,[l.area(c(!1).map(H=>H??0),"price pale"),l.line(r.map(()=>0),"base thin"),l.line(c(!1),"price"),l.line(c(!0),"price dotted")]);return s.renderRow(d`<div class="label">${ie(n.text("price"),E,m)}</div>`,d`${j}${Kn(s,t)}`,"tall")}function Qn(s,e,t,n){let{format:r}=e,{base:o,limit:i,solar:a}=s.timeline,l=(_,N)=>{let F=_;return{layers:n.map(Dt=>{let It=F;return F=It.map((ar,lr)=>ar+N(Dt.lane?.power[lr]??0,0)),{appliance:Dt,floor:It,top:F}}),top:F}},c=l(o,Math.max),u=l(o.map(()=>0),Math.min),p=[...c.layers,...u.layers.filter(({top:_})=>_.some(Boolean))],h=c.top.map((_,N)=>_+(u.top[N]??0)),y=Math.max(...c.top,...i,...a),g=new z(o.length,Math.min(...u.top),y*1.15),E=_=>r.text("power_of_limit",{power:r.power(h[_]??0),limit:r.power(i[_]??0)}),j=r.text("peak_is",{power:E(h.indexOf(Math.max(...h)))}),{step:H}=t,ge=H===void 0?j:Gn(s,e,H,E(H)),ye=g.render(`${r.text("power")}: ${j}`,[g.area(a,"solar pale"),g.area(o,"base"),...p.map(({appliance:_,floor:N,top:F})=>g.area(F,"",N,P(_))),g.line(a.map(_=>_||void 0),"solar"),g.line(i,"limit dashed")]);return s.renderRow(d`<div class="label">${ie(r.text("power"),ge,m)}</div>`,d`${ye}${Kn(s,t)}`,"tall")}var Jn,Xn=f(()=>{"use strict";w();lt();O();Oe();Jn=b`
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`});var ae,Zn=f(()=>{"use strict";w();Ee();R();lt();O();Ge();Wn();mt();Oe();Je();Xn();Se();Te();ae=class extends S{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return G("title","config_entry_id")}getCardSize(){return 6+(this.home?.appliances.length??4)}getGridOptions(){return{columns:"full",min_columns:9}}renderHome(t,n){if(!t.timeline)return d``;let r=new fe(t.timeline,n,this.width),o={step:this.pointedStep,moveTo:i=>{this.pointedStep=i}};return d`${this.renderHeadline(t,n)} ${this.renderNotices(t,n)}
      <div class="chart ${r.isWide?"wide":""}" @keydown=${this.closeOnEscape}>
        ${r.renderScale()} ${Yn(r,n,o)}
        ${t.appliances.map(i=>this.renderLane(t,i,r,n))}
        ${Qn(r,n,o,t.appliances)} ${r.renderScale()}
      </div>
      ${this.renderLegend(t,r,n)} ${this.renderRecommendations(t,n)}
      ${this.opened?m:this.renderRefusal()}`}renderHeadline(t,{format:n,now:r}){let o=t.appliances.flatMap(({run:p})=>p??[]),i=t.appliances.flatMap(p=>te(p)?.blocks.map(h=>({appliance:p,block:h}))??[]).filter(({appliance:p,block:h})=>p.run||h.end>r).sort((p,h)=>p.block.start-h.block.start),a=i.find(({block:p})=>p.start>r),l=a??i[0],c=l?.appliance.name??n.text("nothing_planned"),u=a?n.text("starts",{time:n.when(a.block.start)}):l&&Ye(l.appliance,n);return d`<dl class="figures headline">
      ${$(n.text(l&&!a?"now":"next"),c,u??n.text("tap_to_plan"),"next")}
      ${$(n.text("cost"),n.money(Be(t)),n.energy(pe(t.appliances.map(p=>te(p)?.energy??0))))}
      ${$(n.text("saving"),n.money(pe(o.map(p=>p.saving))),n.text("so_far",{amount:n.money(t.savings??0)}))}
    </dl>`}renderNotices(t,{format:n}){return d`${t.appliances.map(r=>{let{name:o}=r,i=se(r,n);return i?v("warning",d`<span class="name">${o}</span>: ${i}`):m})}
    ${t.automatic?m:v("info",n.text("control_off"))}
    ${t.provisional?v("info",n.text("provisional")):m}`}renderLane(t,n,r,o){let{format:i,now:a}=o,l=this.opened===n.entity_id,c=()=>{this.opened=l?void 0:n.entity_id,this.refusal=void 0},u=(_,N,F)=>d`<button
        class="block ${N}" style=${pt(r,n,_)} tabindex="-1"
        title=${i.span(_)} aria-label="${n.name}, ${F}, ${i.span(_)}"
        @click=${c}
      ></button>`,{store:p,status:h}=n,y=({start:_,end:N})=>_<=a&&(p?p.drawing&&a<N:h==="running"),g=te(n)?.blocks.map(_=>y(_)?u(_,"running",i.status(h)):u(_,"",i.status("planned"))),E=p?.discharges.map(_=>u(_,"discharging",i.text("discharging"))),j=n.recommendations.flatMap(({blocks:_})=>_).map(_=>u(_,"outlined",i.text("recommended"))),H=d`<button class="label" aria-expanded=${l} @click=${c}>
      ${ie(n.name,Ye(n,i),I(n))}
    </button>`,ge=Fn(r,n,o),ye=d`${dt(r,n)}${j}${g}${E}${ge}`;return d`${r.renderRow(H,ye,p?"store":"")}
      ${l?Vn(o,n,t.slot,this.renderRefusal()):m}`}renderLegend({appliances:t},{timeline:n},{format:r}){let o=[[!0,"now","now"],[n.estimated.includes(!0),"stroke price dotted","estimated"],[t.some(ct),"usual","usual_hours"],[t.some(i=>i.recommendations.length),"outlined","recommended"],[t.some(jn),"stroke level","planned_level"],[t.some(({store:i})=>i?.discharges.length),"discharging","discharging"],[n.base.some(Boolean),"fill base","base_load"],[n.solar.some(Boolean),"stroke solar","solar"],[!0,"stroke limit dashed","limit"]];return d`<ul class="legend small secondary" aria-hidden="true">
      ${o.filter(([i])=>i).map(([,i,a])=>d`<li><i class=${i}></i>${r.text(a)}</li>`)}
    </ul>`}renderRecommendations(t,n){let r=t.appliances.flatMap(o=>V(o).map((i,a)=>d`<li class="line wrap">
          ${I(o)}
          <div class="grow advice">
            <p class="name clip" title=${o.name}>${o.name}</p>
            <p class="small secondary">${Qe(i,n.format)}</p>
          </div>
          ${o.may_control?d`<div class="line">
                  ${a?m:W(n,o,Ct)}
                  ${W(n,o,Tt(i),"filled")}
                </div>`:m}
        </li>`));return r.length?d`<h3>${n.format.text("by_habit")}</h3><ul class="stack recommendations">${r}</ul>`:m}closeOnEscape(t){t.key==="Escape"&&(this.renderRoot.querySelector("[aria-expanded=true]")?.focus(),this.opened=void 0)}};ae.styles=[K,at,it,Jn,ut,qn,b`
      .headline .next { flex: 1 1 110px; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `],k([C()],ae.prototype,"opened",2),k([C()],ae.prototype,"pointedStep",2)});function Qr({energy:s,dial:e,blocks:[t]}){return[s,e?.goal??0,(t?.start??0)/(2*36e5)].map(Math.round)}function ft({id:s,appliances:e,timeline:t}){let n=e.map(({name:o,run:i,ready_by:a,store:l})=>l?[o,Qr(l)]:i&&[o,i.under_way,i.minutes,a]),r=t?.prices.slice(0,24*36e5/t.step);return JSON.stringify([s,n,t?.start,r])}function er(s,e,t){let n=ft(e),r=ht.get(e.id);if(r?.basis===n&&!t)return r.offers;let o=()=>ht.get(e.id)?.basis===n,i=Promise.allSettled([r?.offers]).then(()=>o()?Jr(s,e):[]);return ht.set(e.id,{basis:n,offers:i}),i.catch(()=>o()&&ht.delete(e.id)),i}async function Jr(s,e){let t={config_entry_id:e.id},{plans:n}=await Fe(s,`${x}.get_tradeoffs`,t,!0);return n.map(({id:r,cost:o,penalty:i,comfort:a,runs:l,stores:c=[]})=>({id:r,cost:o+i,comfort:a,blocks:[...l,...c.flatMap(({name:u,blocks:p})=>p.map(h=>({...h,appliance:u})))].map(({appliance:u,start:p,end:h})=>({appliance:u,start:Date.parse(p),end:Date.parse(h)}))}))}function tr(s,e,t){let n=r=>r.flatMap(({start:o})=>o>t?o:[]);return e.appliances.every(({name:r,run:o,store:i})=>{if(i)return!0;let a=s.blocks.filter(({appliance:l})=>l===r);return`${n(a)}`==`${n(o?.blocks??[])}`})}var ht,nr=f(()=>{"use strict";D();R();ht=new Map});var rr,sr,Y,or=f(()=>{"use strict";w();Ee();nr();D();R();lt();O();mt();Se();Te();rr=b`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`,sr=s=>s.appliances.some(({run:e})=>e&&!e.locked),Y=class extends S{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return G("title","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}updated(){let{home:t}=this;!t||ft(t)===this.basis||(this.basis=ft(t),sr(t)?this.load(t,!1):this.place=void 0)}async load(t,n){let{basis:r}=this;this.offers=this.picked=this.failure=void 0;try{let o=await er(this.hass,t,n);if(r!==this.basis)return;this.offers=o,this.place!==void 0&&(this.picked=o[Math.round(this.place*(o.length-1))])}catch(o){r===this.basis&&(this.failure=await this.describe(o))}}renderHome(t,n){let{format:r}=n,{offers:o,failure:i}=this;if(!sr(t))return v("info",r.text("nothing_to_trade"));if(i)return d`${v("error",i)}
        ${q(n,r.text("try_again"),()=>this.load(t,!0),"filled")}`;let a=o?.find(y=>tr(y,t,n.now)),l=this.picked??a??o?.[0];if(!o||!l)return d`${this.renderRefusal()}
        <p class="searching secondary" role="status">${r.text("searching")}</p>`;let c=l.cost-(a?.cost??Be(t)),u=r.money(c,{signDisplay:"exceptZero"}),p=async()=>{let y={config_entry_id:t.id,plan_id:l.id};n.busy||(await n.act(`${x}.adopt_plan`,y)?this.place=void 0:this.load(t,!0))},h=t.appliances.some(y=>y.may_control);return d`<dl class="figures">
        ${$(r.text("cost"),r.money(l.cost))}
        ${$(r.text("against_current"),u)}
        ${$(r.text("comfort"),r.percent(this.comfortOf(l)))}
      </dl>
      ${o.length>1?this.renderFront(o,l,a,n):this.renderOnlyPlan(t,c,n)}
      ${this.renderPreview(t,l,l===a,n)} ${this.renderRefusal()}
      ${l===a?d`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${r.text("is_current")}
            </p>`:h?q(n,r.text("adopt"),p,"loud"):m}`}renderOnlyPlan(t,n,r){let{format:o}=r;return n>=.01&&t.appliances.some(({store:a})=>a)?d`${v("info",o.text("one_found"))}
          ${q(r,o.text("try_again"),()=>this.load(t,!0),"filled")}`:v("info",o.text("one_plan"))}comfortOf({comfort:t}){let n=Math.max(...(this.offers??[]).map(r=>r.comfort));return n>0?t/n:1}renderFront(t,n,r,o){let{format:i}=o,[a=n,l=n]=[t[0],t.at(-1)],c=(g,E)=>(g[E]-a[E])/(l[E]-a[E]||1)*100,u=t.map(g=>`${c(g,"cost")},${100-c(g,"comfort")}`).join(" "),p=g=>i.text("offer",{cost:i.money(g.cost),comfort:i.percent(this.comfortOf(g))}),h=g=>{this.picked=g,this.place=g&&g!==r?t.indexOf(g)/(t.length-1):void 0},y=t.map(g=>d`<button
        class="dot ${g===r?"current":""}" tabindex="-1" title=${p(g)}
        style="left: ${c(g,"cost")}%; bottom: ${c(g,"comfort")}%"
        aria-label=${p(g)} aria-pressed=${g===n} @click=${()=>h(g)}
      ></button>`);return d`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${i.percent(1)}</span><span>${i.percent(this.comfortOf(a))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${ce`<polyline points=${u} />`}
          </svg>
          ${y}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${i.money(a.cost)}</span><span>${i.money(l.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${t.length-1} .value=${`${t.indexOf(n)}`}
          aria-label=${i.text("picker_tradeoff")} aria-valuetext=${p(n)}
          @input=${g=>h(t[g.target.valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${i.text("cheapest")}</span><span>${i.text("most_comfortable")}</span>
        </div>
      </div>`}renderPreview(t,n,r,o){if(!t.timeline)return m;let i=(this.offers??[]).flatMap(({blocks:c})=>c.map(({end:u})=>u)),a=new fe(t.timeline,o,this.width,Math.max(...i)),l=t.appliances.filter(({name:c,run:u})=>u||n.blocks.some(({appliance:p})=>p===c)).map(c=>{let u=n.blocks.filter(y=>y.appliance===c.name),p=r?[]:te(c)?.blocks??[],h=u[0]&&!c.run?.under_way?o.format.text("starts",{time:o.format.when(u[0].start)}):o.format.status(u[0]?c.status:"unplanned");return a.renderRow(d`<div class="label">${ie(c.name,h,I(c))}</div>`,d`${dt(a,c)}
            ${u.map(y=>d`<i class="block" style=${pt(a,c,y)}></i>`)}
            ${p.map(y=>d`<i class="block present" style=${a.place(y)}></i>`)}`)});return d`<div class="chart ${a.isWide?"wide":""}">${l}${a.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${t.appliances.some(ct)?d`<li><i class="usual"></i>${o.format.text("usual_hours")}</li>`:m}
        ${r?m:d`<li><i class="present"></i>${o.format.text("current_plan")}</li>`}
      </ul>`}};Y.styles=[K,at,ut,b`
      .searching { display: grid; place-items: center; min-height: 160px; text-align: center; }
      .front { display: grid; grid-template-columns: auto 1fr; gap: 2px 6px; direction: ltr; }
      .comforts { display: flex; flex-direction: column; justify-content: space-between; padding: 6px 0; text-align: end; }
      .ends { grid-column: 2; display: flex; justify-content: space-between; }
      .frame { padding: 16px; border: solid var(--divider-color); border-width: 0 0 1px 1px; }
      .points { position: relative; height: 104px; }
      .points svg { position: absolute; width: 100%; height: 100%; overflow: visible; }
      polyline { fill: none; stroke: var(--primary-color); stroke-width: 2; vector-effect: non-scaling-stroke; }
      .dot { position: absolute; width: 32px; height: 32px; margin: -16px; border-radius: 50%; }
      .dot::before {
        content: "";
        position: absolute;
        inset: 10px;
        border: 2px solid var(--primary-color);
        border-radius: 50%;
        background: var(--card-background-color);
      }
      .dot.current::before { border-radius: 0; border-color: var(--primary-text-color); }
      .dot[aria-pressed="true"] { background: color-mix(in srgb, var(--primary-color) 25%, transparent); }
      .dot[aria-pressed="true"]::before { inset: 8px; background: var(--primary-color); }
      input {
        appearance: none;
        display: block;
        width: 100%;
        height: 32px;
        margin: 0;
        background: linear-gradient(var(--divider-color) 0 0) center / 100% 4px no-repeat;
        cursor: pointer;
      }
      ::-webkit-slider-thumb { appearance: none; ${rr} }
      ::-moz-range-thumb { ${rr} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `],k([C()],Y.prototype,"offers",2),k([C()],Y.prototype,"picked",2),k([C()],Y.prototype,"failure",2)});var es={};var Xr,Zr,ir=f(()=>{"use strict";Nn();Ln();Zn();or();D();Ce();Xr=[["appliance-planner-card",ae,"plan"],["appliance-planner-appliance-card",Pe,"appliance"],["appliance-planner-tradeoff-card",Y,"tradeoff"],["appliance-planner-habits-card",he,"habits"]],Zr={plan:["plan","tradeoff"],status:["appliance","habits"]};window.customCards??=[];for(let[s,e,t]of Xr)customElements.get(s)||(customElements.define(s,e),window.customCards.push({type:s,preview:!0,getEntitySuggestion(n,r){let{platform:o,translation_key:i=""}=n.entities[r]??{};return o!==x||!Zr[i]?.includes(t)?null:{config:{type:`custom:${s}`,...i==="status"&&{entity:r}}}},get name(){return oe(`picker_${t}`)},get description(){return oe(`picker_${t}_description`)}}))});customElements.whenDefined("home-assistant").then(()=>Promise.resolve().then(()=>(ir(),es)));
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
lit-html/directive.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
lit-html/directives/live.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
